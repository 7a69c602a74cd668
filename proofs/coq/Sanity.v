(** * The definitions are not vacuous

    Each pmf sums to 1, small values are the known fractions, and a wrong plan is not the minimum. *)

From Coq Require Import List NArith QArith Qreals Reals Psatz.
From Lotproof Require Import Spec Arithmetic Checker Series Tails Binomial Hypergeometric Poisson.
Import ListNotations.
Local Open Scope Q_scope.

(** ** Each pmf sums to 1 *)

Theorem binomial_total n p : 0 <= p <= 1 -> binomial_cdf n n p == 1.
Proof. intros Range. apply binomial_sums_to_one; auto. Qed.

Theorem hypergeometric_total n lot_size defectives :
  (n <= lot_size)%nat -> (defectives <= lot_size)%nat -> hypergeometric_cdf n n lot_size defectives == 1.
Proof. intros Fits Possible. apply lot_sums_to_one; auto. Qed.

Theorem poisson_total (mean : R) : Un_cv (fun c => poisson_cdf c mean) 1.
Proof.
  replace 1%R with (exp (- mean) * exp mean)%R by now rewrite <- exp_plus, Rplus_opp_l, exp_0.
  eapply Un_cv_ext; [|apply scaled_limit, E1_cvg].
  intros c. unfold E1, poisson_cdf. rewrite scal_sum. apply sum_eq. intros k _. unfold poisson_pmf, Rdiv. ring.
Qed.

(** ** Small values *)

Example two_heads_in_four : binomial_pmf 2 4 (1 / 2) == 3 / 8.
Proof. reflexivity. Qed.

Example at_most_one_six_in_three : binomial_cdf 1 3 (1 / 6) == 25 / 27.
Proof. reflexivity. Qed.

Example two_aces_in_two_cards : hypergeometric_pmf 2 2 52 4 == 1 / 221.
Proof. now vm_compute. Qed.

Example at_most_one_of_four_in_three_of_ten : hypergeometric_cdf 1 3 10 4 == 2 / 3.
Proof. now vm_compute. Qed.

Example more_than_the_sample_holds : hypergeometric_pmf 4 3 10 4 == 0.
Proof. reflexivity. Qed.

Example at_most_two_of_mean_two : (poisson_cdf 2 2 = 5 * exp (- (2)))%R.
Proof. unfold poisson_cdf, poisson_pmf. cbn. field. Qed.

(** ** Right and wrong plans *)

Theorem the_minimum_is_unique {feasible n c m d} :
  minimum_plan feasible n c -> minimum_plan feasible m d -> n = m /\ c = d.
Proof. intros [One LeastOne] [Other LeastOther]. apply LeastOne in Other. apply LeastOther in One. lia. Qed.

Definition everyday_effort := {| with_integers := plain_integers; bits := Some 40%N; reach := 50 |}.

Example the_usual_plan : binomial_minimum 0.01 0.05 0.05 0.1 132 3.
Proof.
  apply (binomial_check_sound everyday_effort
           {| by_good_units := false; bound := (130, 3); steps := [(131, 3); (132, 3)] |}%N).
  now vm_compute.
Qed.

Example a_larger_plan_is_not_the_minimum : ~ binomial_minimum 0.01 0.05 0.05 0.1 133 3.
Proof. intros Wrong. destruct (the_minimum_is_unique the_usual_plan Wrong). lia. Qed.

Example a_smaller_plan_is_infeasible : ~ binomial_feasible 0.01 0.05 0.05 0.1 131 3.
Proof. intros Feasible. apply the_usual_plan in Feasible. lia. Qed.

(** One unit gives both risks exactly 0.01, straight from the definitions. *)
Example equality_is_feasible : binomial_feasible 0.01 0.99 0.01 0.01 1 0.
Proof. now split. Qed.

Example a_risk_just_over_is_not : ~ binomial_feasible 0.01 0.99 0.00999 0.01 1 0.
Proof. intros [Producer _]. now apply Producer. Qed.
