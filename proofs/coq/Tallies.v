(** * Counts and means, for the tables in which Sylvester sums up his trials *)

From Coq Require Import List QArith.
From Lotproof Require Import Spec.
Import ListNotations.
Local Open Scope Q_scope.

(** Exactly n of the statements hold. *)
Inductive how_many : list Prop -> nat -> Prop :=
| none_at_all : how_many [] 0
| one_more (P : Prop) rest n : P -> how_many rest n -> how_many (P :: rest) (S n)
| no_more (P : Prop) rest n : ~ P -> how_many rest n -> how_many (P :: rest) n.

(** [Qred] only cancels common factors. *)
Definition total (values : list Q) : Q := fold_right (fun x rest => Qred (x + rest)) 0 values.

Definition mean (values : list Q) : Q := total values / count (length values).

Definition variance (values : list Q) : Q :=
  let centre := mean values in
  total (map (fun x => (x - centre) * (x - centre)) values) / (count (length values) - 1).

Example one_of_two : how_many [True; False] 1.
Proof. now apply one_more, no_more, none_at_all. Qed.

Example one_two_six : mean [1; 2; 6] == 3 /\ variance [1; 2; 6] == 7.
Proof. now split. Qed.
