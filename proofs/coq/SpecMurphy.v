(** * What is claimed of Murphy's runs *)

From Coq Require Import Bool List QArith Reals.
Local Open Scope Q_scope.

(** ** Runs of good units. A unit is [true] if it is defective. *)

(** All 2^n of them. *)
Fixpoint sequences (n : nat) : list (list bool) :=
  match n with
  | O => nil :: nil
  | S m => map (cons true) (sequences m) ++ map (cons false) (sequences m)
  end.

Fixpoint chance_of (p : R) (units : list bool) : R :=
  match units with
  | nil => 1%R
  | defective :: rest => ((if defective then p else 1 - p) * chance_of p rest)%R
  end.

Fixpoint opens_with_run (i : nat) (units : list bool) : bool :=
  match i, units with
  | O, _ => true
  | S j, defective :: rest => negb defective && opens_with_run j rest
  | S j, nil => false
  end.

Fixpoint has_run (i : nat) (units : list bool) : bool :=
  opens_with_run i units || match units with nil => false | _ :: rest => has_run i rest end.

(** Murphy's T_n: the total chance of the sequences of n units that have no i good units in a row. *)
Definition no_run (n i : nat) (p : R) : R :=
  fold_right Rplus 0%R (map (fun units => if has_run i units then 0%R else chance_of p units) (sequences n)).

(** ** The level p* *)

(** The curve takes the value at some p from 0 to 1, and the statement holds at each such p. *)
Definition at_the_level (curve : R -> R) (value : Q) (statement : R -> Prop) : Prop :=
  (exists p, 0 <= p <= 1 /\ curve p = Q2R value)%R /\
  forall p, (0 <= p <= 1)%R -> curve p = Q2R value -> statement p.
