(** * Facts about sums of reals *)

From Coq Require Import QArith Qreals Reals Psatz.
From Lotproof Require Import Spec SpecAnswers.
Local Open Scope R_scope.

Lemma real_sum_ext f g n : (forall k, (k < n)%nat -> f k = g k) -> real_sum f n = real_sum g n.
Proof. induction n as [|n IH]; intros Same; cbn [real_sum]; [easy|]. rewrite IH, Same; auto. Qed.

Lemma real_sum_split f m n : real_sum f (m + n) = real_sum f m + real_sum (fun j => f (m + j)%nat) n.
Proof.
  induction n as [|n IH].
  - rewrite Nat.add_0_r. cbn [real_sum]. ring.
  - rewrite Nat.add_succ_r. cbn [real_sum]. rewrite IH. ring.
Qed.

Lemma real_sum_scaled f u n : real_sum (fun k => f k * u) n = real_sum f n * u.
Proof. induction n as [|n IH]; cbn [real_sum]; rewrite ?IH; ring. Qed.

Lemma Q2R_sum f n : Q2R (sum f n) = real_sum (fun k => Q2R (f k)) n.
Proof. induction n as [|n IH]; cbn [sum real_sum]; [apply RMicromega.Q2R_0 | now rewrite Q2R_plus, IH]. Qed.
