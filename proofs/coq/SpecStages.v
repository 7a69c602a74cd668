(** * What is claimed of a plan with several stages *)

From Coq Require Import List NArith QArith Reals.
From Lotproof Require Import Spec SpecAnswers.
Local Open Scope Q_scope.

(** ** Lots

    Each gives the chance of k defectives in the next n units, when so many are drawn already, and so many found. *)

Definition binomial_lots (p : Q) (drawn found n k : nat) : R := Q2R (binomial_pmf k n p).

Definition poisson_lots (p : Q) (drawn found n k : nat) : R := poisson_pmf k (INR n * Q2R p).

(** The [min] matters only after counts that cannot occur. *)
Definition finite_lot (lot_size defectives : N) (drawn found n k : nat) : R :=
  let left := (N.to_nat lot_size - drawn)%nat in
  Q2R (hypergeometric_pmf k n left (Nat.min (N.to_nat defectives - found) left)).

(** ** Stages *)

(** After [size] more units, the lot is rejected if the defectives so far reach [reject]. If not, it is accepted if
    they are at most [accept], and otherwise the next stage follows. *)
Record stage := { size : N; accept : Z; reject : N }.

(** The mean of [cost] for each unit that is sampled, and [reward] if the lot is accepted. *)
Fixpoint mean_outcome (cost reward : Q) (chance : nat -> nat -> nat -> nat -> R) (stages : list stage)
    (drawn found : nat) : R :=
  match stages with
  | nil => 0%R
  | now :: later =>
      let n := N.to_nat (size now) in
      let outcome total :=
        if (Z.of_nat total <=? accept now)%Z then Q2R reward
        else mean_outcome cost reward chance later (drawn + n) total in
      (Q2R cost * INR n
       + real_sum (fun k => chance drawn found n k * outcome (found + k)%nat) (N.to_nat (reject now) - found))%R
  end.

Definition acceptance chance stages : R := mean_outcome 0 1 chance stages 0 0.

Definition average_sample chance stages : R := mean_outcome 1 0 chance stages 0 0.
