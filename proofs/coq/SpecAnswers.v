(** * What is claimed of an answer *)

From Coq Require Import NArith QArith Qround Reals.
From Lotproof Require Import Spec.
Local Open Scope Q_scope.

(** ** Digits *)

(** Half a unit in the last place. Coq keeps a decimal as it is written: 0.050 is 50/1000, and [Qden] of it is 1000. *)
Definition half_unit (printed : Q) : Q := 1 # 2 * Qden printed.

Definition rounds_to (x printed : Q) : Prop :=
  printed - half_unit printed <= x <= printed + half_unit printed.

Definition real_rounds_to (x : R) (printed : Q) : Prop :=
  (Q2R (printed - half_unit printed) <= x <= Q2R (printed + half_unit printed))%R.

(** ** Searches *)

Definition least (statement : nat -> Prop) (n : N) : Prop :=
  statement (N.to_nat n) /\ forall m, (m < N.to_nat n)%nat -> ~ statement m.

Definition greatest (statement : nat -> Prop) (n : N) : Prop :=
  statement (N.to_nat n) /\ forall m, (N.to_nat n < m)%nat -> ~ statement m.

Definition is_fraction (p : Q) : Prop := 0 <= p <= 1.

Definition is_rate (p : Q) : Prop := 0 <= p.

(** To within half a unit of its last place, the statement fails at each level below the printed one, and holds at
    each level above it. *)
Definition begins_at (is_level statement : Q -> Prop) (printed : Q) : Prop :=
  forall p, is_level p ->
    (p <= printed - half_unit printed -> ~ statement p) /\ (printed + half_unit printed <= p -> statement p).

(** An auditor's acceptance number: n times the expected rate, rounded up. *)
Definition expected_count (rate : Q) (n : nat) : nat := Z.to_nat (Qceiling (count n * rate)).

(** n is the least size that serves with its own expected count, and c is that count. *)
Definition least_with_expected (rate : Q) (serves : nat -> nat -> Prop) (n c : N) : Prop :=
  least (fun size => serves size (expected_count rate size)) n /\ expected_count rate (N.to_nat n) = N.to_nat c.

(** ** Sums of reals *)

(** f(0) + ... + f(n - 1). *)
Fixpoint real_sum (f : nat -> R) (n : nat) : R :=
  match n with O => 0%R | S m => (real_sum f m + f m)%R end.

(** The chance that at most c are found, when each of the x defectives in the sample is found with the chance
    [detection]. *)
Definition found_at_most (detection : Q) (c n lot_size defectives : nat) : R :=
  real_sum (fun x => Q2R (hypergeometric_pmf x n lot_size defectives) * Q2R (binomial_cdf c x detection))%R
    (S (Nat.min n defectives)).
