(** * Weed and Strawderman's percent defective, from the beta integral

    With u = 1 - 2t and m = N - 3, the integrand is a multiple of sqrt(1 - u^2)^(m - 1). Its integral from 0 is the
    arcsine for m = 0 and u for m = 1, and the others follow by parts. *)

From Coq Require Import Bool NArith QArith Qreals Reals Psatz.
From Lotproof Require Import Spec SpecWeed Series Poisson Enclosures Intervals Settle Derivatives Arctangent.
Local Open Scope R_scope.

Definition height (u : R) : R := sqrt (1 - u * u).

Fixpoint area (m : nat) (u : R) : R :=
  match m with
  | O => 2 * atan (u / (1 + height u))
  | S O => u
  | S (S k) => (u * height u ^ S k + INR (S k) * area k u) / INR (S (S k))
  end.

Lemma two_steps (P : nat -> Prop) : P 0%nat -> P 1%nat -> (forall k, P k -> P (S (S k))) -> forall m, P m.
Proof. intros Zero One Step m. enough (Both : P m /\ P (S m)) by easy. induction m as [|m [Here Next]]; auto. Qed.

Lemma height_slope u : -1 < u < 1 -> derivable_pt_lim height u (- u / height u).
Proof.
  intros Inside. assert (Positive : 0 < 1 - u * u) by nra. pose proof (sqrt_lt_R0 _ Positive) as Root.
  unfold height. eapply derivative_is; [differentiate; now apply derivable_pt_lim_sqrt | cbv beta; field; lra].
Qed.

Lemma area_slope m u : -1 < u < 1 -> derivable_pt_lim (area m) u (height u ^ m / height u).
Proof.
  intros Inside. assert (Root : 0 < height u) by (apply sqrt_lt_R0; nra).
  assert (Square : u * u = 1 - height u * height u) by (unfold height; rewrite sqrt_sqrt; nra).
  induction m as [| |k IH] using two_steps.
  - change (area 0) with (fun u => 2 * atan (u / (1 + height u))).
    eapply derivative_is; [differentiate; [now apply height_slope | lra]|].
    cbv beta. unfold Rsqr. field [Square]. repeat split; nra.
  - eapply derivative_is; [apply derivable_pt_lim_id | field; lra].
  - change (area (S (S k))) with (fun u => (u * height u ^ S k + INR (S k) * area k u) / INR (S (S k))).
    pose proof (pos_INR k) as Sign.
    eapply derivative_is; [differentiate; [now apply height_slope | apply IH | now apply not_0_INR]|].
    cbv beta. unfold Rsqr. rewrite !S_INR. cbn [pow pred]. field [Square]. lra.
Qed.

Lemma area_continuous m u : -1 <= u <= 1 -> continuity_pt (area m) u.
Proof.
  intros Within. assert (Root : 0 <= height u) by apply sqrt_pos.
  assert (Height : continuity_pt height u) by (unfold height; by_continuity; apply continuity_pt_sqrt; nra).
  induction m as [| |k IH] using two_steps.
  - change (area 0) with (fun u => 2 * atan (u / (1 + height u))). by_continuity; easy || lra.
  - apply (derivative_continuous (derivable_pt_lim_id u)).
  - change (area (S (S k))) with (fun u => (u * height u ^ S k + INR (S k) * area k u) / INR (S (S k))).
    by_continuity; easy || now apply not_0_INR.
Qed.

(** ** The integral *)

Definition integral (m : nat) (t : R) : R := (area m 1 - area m (1 - 2 * t)) * (/ 2) ^ m.

Lemma integrand m t : 0 < t < 1 ->
  Rpower (t * (1 - t)) (INR (3 + m) / 2 - 2) = (height (1 - 2 * t) * / 2) ^ m / (height (1 - 2 * t) * / 2).
Proof.
  intros Inside. assert (Positive : 0 < t * (1 - t)) by nra.
  replace (height (1 - 2 * t) * / 2) with (sqrt (t * (1 - t))).
  - rewrite <- Rpower_pow, <- Rpower_sqrt, Rpower_mult by auto using sqrt_lt_R0.
    unfold Rdiv at 2. rewrite <- Rpower_Ropp, <- Rpower_plus, plus_INR. f_equal. cbn [INR]. field.
  - assert (Square : height (1 - 2 * t) * height (1 - 2 * t) = 1 - (1 - 2 * t) * (1 - 2 * t)) by (apply sqrt_sqrt; nra).
    assert (Sign : 0 <= height (1 - 2 * t)) by apply sqrt_pos. apply sqrt_lem_1; lra.
Qed.

Lemma integral_is samples m : N.to_nat samples = (3 + m)%nat -> is_beta_integral samples (integral m).
Proof.
  intros Samples. unfold integral. repeat split.
  - replace (1 - 2 * 0) with 1 by ring. ring.
  - intros t Within. by_continuity. apply area_continuous. lra.
  - intros t Inside. eapply derivative_is; [differentiate; apply area_slope; lra|].
    assert (Root : 0 < height (1 - 2 * t)) by (apply sqrt_lt_R0; nra).
    rewrite Samples, integrand, Rpow_mult_distr by easy. cbv beta. field. lra.
Qed.

Theorem the_integral_is_unique samples F G x :
  is_beta_integral samples F -> is_beta_integral samples G -> 0 <= x <= 1 -> F x = G x.
Proof.
  intros (Start & Continuous & Slope) (SameStart & AlsoContinuous & SameSlope) Within.
  enough (Constant : F x - G x = F 0 - G 0) by lra. apply (stays_constant (fun t => F t - G t)); [easy | |].
  - intros t Inside. eapply derivative_is; [apply derivable_pt_lim_minus; [apply Slope | apply SameSlope]|]; lra.
  - intros t Inside. apply continuity_pt_minus; [apply Continuous | apply AlsoContinuous]; lra.
Qed.

Theorem by_the_integral samples (statement : (R -> R) -> Prop) : (3 <=? samples)%N = true ->
  (forall F, is_beta_integral samples F -> statement F) -> with_the_beta_integral samples statement.
Proof.
  intros Enough%N.leb_le Holds. split; [|easy]. exists (integral (N.to_nat samples - 3)). apply integral_is. lia.
Qed.

(** ** The estimate *)

Definition place (samples : N) (q : Q) : R :=
  let n := INR (N.to_nat samples) in Rmax 0 (Rmin 1 (1 / 2 - Q2R q * sqrt n / (2 * (n - 1)))).

Lemma percent_by_areas F samples m q : N.to_nat samples = (3 + m)%nat -> is_beta_integral samples F ->
  percent_defective F samples q = 100 * (area m 1 - area m (1 - 2 * place samples q)) / (area m 1 - area m (1 - 2 * 1)).
Proof.
  intros Samples Integral. change (percent_defective F samples q) with (100 * F (place samples q) / F 1).
  assert (Within : 0 <= place samples q <= 1) by (unfold place, Rmax, Rmin; repeat destruct Rle_dec; lra).
  rewrite !(the_integral_is_unique samples F (integral m)) by (auto using integral_is; lra).
  unfold integral, Rdiv. rewrite Rinv_mult. generalize (/ (area m 1 - area m (1 - 2 * 1))). intros whole.
  field. apply pow_nonzero. lra.
Qed.

(** Whether Q sqrt(N) >= N - 1, so that the estimate is exactly 0. *)
Definition is_clear (samples : N) (q : Q) : bool :=
  let n := whole samples in Qle_bool 0 q && Qle_bool ((n - 1) * (n - 1)) (q * q * n).

Lemma clear_place samples q : (3 <= samples)%N -> is_clear samples q = true -> place samples q = 0.
Proof.
  unfold is_clear, place. rewrite andb_true_iff, !Qle_bool_iff, whole_count.
  intros Enough [Sign%Qle_Rle Far%Qle_Rle]. rewrite Q2R_zero in Sign.
  rewrite !Q2R_mult, Q2R_minus, Q2R_count, Q2R_one in Far.
  assert (Many : 1 < INR (N.to_nat samples)) by (apply lt_1_INR; lia). set (n := INR (N.to_nat samples)) in *.
  assert (Beyond : n - 1 <= Q2R q * sqrt n).
  { apply Rsqr_incr_0_var; [|apply Rmult_le_pos; auto using sqrt_pos]. now rewrite Rsqr_mult, Rsqr_sqrt by lra. }
  apply Rmax_left, Rle_trans with (1 := Rmin_r 1 _), (Rmult_le_reg_r (2 * (n - 1))); [lra|].
  field_simplify; lra.
Qed.

Section Intervals.
  Variable g : grid.
  Local Infix "+" := (added g).
  Local Infix "-" := (less g).
  Local Infix "*" := (multiplied g).
  Local Infix "/" := (divided g).

  Fixpoint area_interval (m : nat) (u height : interval g) : interval g :=
    match m with
    | O => exact g 2 * arctangent g (u / (exact g 1 + height))
    | S O => u
    | S (S k) =>
        let next := N.of_nat (S k) in
        (u * raised g height next + exact g (Z.of_N next) * area_interval k u height) / exact g (Z.of_N (N.succ next))
    end.

  Definition area_of (m : nat) (u : interval g) : interval g := area_interval m u (root g (exact g 1 - u * u)).

  Lemma area_inside m a u : inside g a u -> inside g (area_of m a) (area m u).
  Proof.
    intros Inside. unfold area_of. assert (Height : inside g (root g (exact g 1 - a * a)) (height u)).
    { unfold height. find_bounds. }
    induction m as [| |k IH] using two_steps; cbn [area_interval area]; [find_bounds | easy |].
    rewrite <- (Nat2N.id (S k)) at 4 5 6. rewrite <- N2Nat.inj_succ. find_bounds.
  Qed.

  Definition percent_interval (samples : N) (q : Q) : interval g :=
    let (m, n) := (N.to_nat samples - 3, exact g (Z.of_N samples))%nat in
    let x := exact g 1 / exact g 2 - constant g q * root g n / (exact g 2 * (n - exact g 1)) in
    let whole := area_of m (exact g 1) in
    let beyond t := whole - area_of m (exact g 1 - exact g 2 * t) in
    if (samples <? 3)%N then None
    else if is_clear samples q then exact g 0
    else exact g 100 * beyond (maximum g (exact g 0) (minimum g (exact g 1) x)) / beyond (exact g 1).

  Local Hint Resolve area_inside : bounds.

  Lemma percent_inside F samples q :
    is_beta_integral samples F -> inside g (percent_interval samples q) (percent_defective F samples q).
  Proof.
    intros Integral. unfold percent_interval. destruct (N.ltb_spec samples 3) as [Few | Enough]; [easy|].
    rewrite (percent_by_areas F samples (N.to_nat samples - 3)) by (easy || lia).
    destruct (is_clear samples q) eqn:Clear; [|unfold place; find_bounds].
    apply (inside_equal (exact_inside g 0)). rewrite clear_place, Rmult_0_r, Rminus_0_r by easy. unfold Rdiv. ring.
  Qed.
End Intervals.

#[export] Hint Resolve percent_inside : bounds.

Ltac with_the_integral work := apply by_the_integral; [reflexivity | intros F Integral; settle work].
