(** * What is claimed

    The files whose names start with Spec hold every definition that a reader must trust. All else is checked by Coq.
    A claim copies the paragraphs that it needs. *)

From Coq Require Import NArith QArith Reals.
Local Open Scope Q_scope.

(** ** Arithmetic *)

(** A whole number as a rational. *)
Definition count (n : nat) : Q := inject_Z (Z.of_nat n).

Fixpoint power (x : Q) (n : nat) : Q :=
  match n with O => 1 | S m => x * power x m end.

Fixpoint factorial (n : nat) : Q :=
  match n with O => 1 | S m => count n * factorial m end.

Definition choose (n k : nat) : Q :=
  if (k <=? n)%nat then factorial n / (factorial k * factorial (n - k)) else 0.

(** f(0) + ... + f(n - 1). *)
Fixpoint sum (f : nat -> Q) (n : nat) : Q :=
  match n with O => 0 | S m => sum f m + f m end.

(** ** Distributions: a pmf is P(X = c), and a cdf is P(X <= c) *)

Definition binomial_pmf (c n : nat) (p : Q) : Q :=
  choose n c * power p c * power (1 - p) (n - c).

Definition binomial_cdf (c n : nat) (p : Q) : Q :=
  sum (fun k => binomial_pmf k n p) (S c).

Definition hypergeometric_pmf (c n lot_size defectives : nat) : Q :=
  if (c <=? n)%nat
  then choose defectives c * choose (lot_size - defectives) (n - c) / choose lot_size n
  else 0.

Definition hypergeometric_cdf (c n lot_size defectives : nat) : Q :=
  sum (fun k => hypergeometric_pmf k n lot_size defectives) (S c).

Definition poisson_pmf (c : nat) (mean : R) : R :=
  (exp (- mean) * mean ^ c / INR (fact c))%R.

(** The library's [sum_f_R0 f c] is f(0) + ... + f(c). *)
Definition poisson_cdf (c : nat) (mean : R) : R :=
  sum_f_R0 (fun k => poisson_pmf k mean) c.

(** ** Feasibility

    A plan (n, c) samples n units and accepts the lot when at most c are defective. It is feasible when the
    producer's risk P(X > c | p1) is at most alpha and the consumer's risk P(X <= c | p2) is at most beta.
    Equality is feasible. *)

Definition binomial_feasible (p1 p2 alpha beta : Q) (n c : nat) : Prop :=
  1 - binomial_cdf c n p1 <= alpha /\ binomial_cdf c n p2 <= beta.

(** The statement holds of every number of defectives that makes the lot at least as good as p. *)
Definition every_lot_up_to (lot_size : nat) (p : Q) (statement : nat -> Prop) : Prop :=
  forall defectives, (defectives <= lot_size)%nat -> count defectives <= p * count lot_size -> statement defectives.

(** The statement holds of every number of defectives that makes the lot at least as bad as p. *)
Definition every_lot_from (lot_size : nat) (p : Q) (statement : nat -> Prop) : Prop :=
  forall defectives, (defectives <= lot_size)%nat -> p * count lot_size <= count defectives -> statement defectives.

(** No sample is larger than the lot. *)
Definition lot_feasible (lot_size : nat) (p1 p2 alpha beta : Q) (n c : nat) : Prop :=
  (n <= lot_size)%nat /\
  every_lot_up_to lot_size p1 (fun defectives => 1 - hypergeometric_cdf c n lot_size defectives <= alpha) /\
  every_lot_from lot_size p2 (fun defectives => hypergeometric_cdf c n lot_size defectives <= beta).

(** A level counts defects a unit. *)
Definition poisson_feasible (p1 p2 alpha beta : Q) (n c : nat) : Prop :=
  (1 - poisson_cdf c (INR n * Q2R p1) <= Q2R alpha /\ poisson_cdf c (INR n * Q2R p2) <= Q2R beta)%R.

(** ** The minimum plan has the least n, and the least c at that n *)

Definition minimum_plan (feasible : nat -> nat -> Prop) (n c : nat) : Prop :=
  feasible n c /\
  forall m d, feasible m d -> (n < m \/ (n = m /\ c <= d))%nat.

Definition binomial_minimum (p1 p2 alpha beta : Q) (n c : N) : Prop :=
  minimum_plan (binomial_feasible p1 p2 alpha beta) (N.to_nat n) (N.to_nat c).

Definition lot_minimum (lot_size : N) (p1 p2 alpha beta : Q) (n c : N) : Prop :=
  minimum_plan (lot_feasible (N.to_nat lot_size) p1 p2 alpha beta) (N.to_nat n) (N.to_nat c).

Definition poisson_minimum (p1 p2 alpha beta : Q) (n c : N) : Prop :=
  minimum_plan (poisson_feasible p1 p2 alpha beta) (N.to_nat n) (N.to_nat c).
