(** * What is claimed of Sylvester's Theorem 3.1 *)

From Coq Require Import QArith Qminmax.
From Lotproof Require Import Spec.
Local Open Scope Q_scope.

(** An acceptance number is feasible when some sample size meets both risks with it. *)
Definition feasible_number (p1 p2 alpha beta : Q) (c : nat) : Prop :=
  exists n, binomial_feasible p1 p2 alpha beta n c.

(** As printed: every c above a feasible one is feasible. It is false. *)
Definition theorem_3_1 : Prop :=
  forall p1 p2 alpha beta, 0 < p1 < p2 -> p2 < 1 -> 0 < alpha -> 0 < beta -> alpha + beta < 1 ->
  forall c d, (c <= d)%nat -> feasible_number p1 p2 alpha beta c -> feasible_number p1 p2 alpha beta d.

Definition horizon (p1 p2 alpha beta : Q) : Q := (p1 + p2) / (2 * (p2 - p1) * (p2 - p1) * Qmin alpha beta).

(** A true form: every c from the horizon on is feasible. *)
Definition theorem_3_1_from_a_horizon : Prop :=
  forall p1 p2 alpha beta, 0 <= p1 < p2 -> p2 <= 1 -> 0 < alpha -> 0 < beta ->
  forall c, horizon p1 p2 alpha beta <= count c -> feasible_number p1 p2 alpha beta c.
