(** * The numbers in which the argument is written

    Binomial and hypergeometric probabilities are rational, and need no axiom. Poisson probabilities are real.
    So the argument is written for any ordered ring that holds the rationals. *)

From Coq Require Import QArith Psatz Morphisms Ring.
Local Open Scope Q_scope.

Record numbers := {
  number :> Type;
  of_Q : Q -> number;
  equal : number -> number -> Prop;
  at_most : number -> number -> Prop;
  add : number -> number -> number;
  multiply : number -> number -> number;
  subtract : number -> number -> number;
  negate : number -> number;

  equal_is_equivalence : Equivalence equal;
  ring_laws : ring_theory (of_Q 0) (of_Q 1) add multiply subtract negate equal;
  ring_respects_equal : ring_eq_ext add multiply negate equal;

  by_difference : forall x y z, equal (subtract y x) z -> at_most (of_Q 0) z -> at_most x y;
  difference_nonneg : forall x y, at_most x y -> at_most (of_Q 0) (subtract y x);
  add_nonneg : forall x y, at_most (of_Q 0) x -> at_most (of_Q 0) y -> at_most (of_Q 0) (add x y);
  multiply_nonneg : forall x y, at_most (of_Q 0) x -> at_most (of_Q 0) y -> at_most (of_Q 0) (multiply x y);
  cancel_positive : forall u x y, ~ at_most u (of_Q 0) -> at_most (multiply u x) (multiply u y) -> at_most x y;

  of_Q_le : forall x y, at_most (of_Q x) (of_Q y) <-> x <= y;
  of_Q_between : forall t x y,
    equal (of_Q (x + t * (y - x))) (add (of_Q x) (multiply (of_Q t) (subtract (of_Q y) (of_Q x))))
}.

Arguments of_Q {_}.
Arguments equal {_}.
Arguments at_most {_}.
Arguments add {_}.
Arguments multiply {_}.
Arguments subtract {_}.

Declare Scope number_scope.
Delimit Scope number_scope with number.
Notation "0" := (of_Q 0%Q) : number_scope.
Notation "1" := (of_Q 1%Q) : number_scope.
Infix "+" := add : number_scope.
Infix "*" := multiply : number_scope.
Infix "-" := subtract : number_scope.
Infix "<=" := at_most : number_scope.
Notation "x < y" := (~ at_most y x) : number_scope.

(** Proves x <= y by naming y - x as a sum of products of differences that are known not to be negative. *)
Ltac the_difference_is z :=
  apply by_difference with z%number;
  [ring | auto 8 using add_nonneg, multiply_nonneg, difference_nonneg].

Section Order.
  Variable F : numbers.
  Local Open Scope number_scope.
  Add Ring numbers_ring : (ring_laws F) (setoid (equal_is_equivalence F) (ring_respects_equal F)).

  Lemma at_most_refl (x : F) : x <= x.
  Proof. apply by_difference with 0; [ring | now apply of_Q_le]. Qed.

  Lemma at_most_trans (x y z : F) : x <= y -> y <= z -> x <= z.
  Proof. intros First Second. the_difference_is ((z - y) + (y - x)). Qed.

  Lemma equal_at_most (x y : F) : equal x y -> x <= y /\ y <= x.
  Proof. intros Same. split; apply by_difference with 0; try apply at_most_refl; ring [Same]. Qed.

  (** A weighted mean of two numbers rises with each. *)
  Lemma between_rises (t x y x' y' : F) :
    0 <= t -> t <= 1 -> x <= x' -> y <= y' -> x + t * (y - x) <= x' + t * (y' - x').
  Proof. intros From To Left Right. the_difference_is ((1 - t) * (x' - x) + t * (y' - y)). Qed.
End Order.

Arguments at_most_refl {F}.
Arguments at_most_trans [F x y z].
Arguments equal_at_most {F x y}.

Definition rationals : numbers.
Proof.
  apply (Build_numbers Q (fun x => x) Qeq Qle Qplus Qmult Qminus Qopp Q_Setoid Qsrt); try (intros *; nra).
  split; [exact Qplus_comp | exact Qmult_comp | exact Qopp_comp].
Defined.
