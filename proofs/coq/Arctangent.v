(** * An interval for the arctangent: halve the angle twice, and sum the series with its remainder *)

From Coq Require Import NArith QArith Reals Psatz.
From Lotproof Require Import SpecAnswers Checker Series Enclosures Intervals Derivatives.
Local Open Scope R_scope.

Definition halved (v : R) : R := v / (1 + sqrt (1 + v * v)).

Lemma atan_halved v : atan v = 2 * atan (halved v).
Proof.
  assert (Flat : forall t, derivable_pt_lim (fun t => atan t - 2 * atan (halved t)) t 0).
  { intros t. assert (Positive : 0 < 1 + t * t) by nra. pose proof (sqrt_lt_R0 _ Positive) as Root.
    unfold halved. eapply derivative_is; [differentiate; [now apply derivable_pt_lim_sqrt | lra]|].
    assert (Square : t * t = sqrt (1 + t * t) * sqrt (1 + t * t) - 1) by (rewrite sqrt_sqrt; lra).
    cbv beta. unfold Rsqr. revert Root Square. generalize (sqrt (1 + t * t)). intros r Root Square.
    field [Square]. repeat split; nra. }
  assert (Start : atan 0 - 2 * atan (halved 0) = 0) by (unfold halved, Rdiv; rewrite Rmult_0_l, atan_0; ring).
  pose proof (fun c => derivative_continuous (Flat c)) as Continuous.
  pose proof (fun a b Order => stays_constant _ a b Order (fun c _ => Flat c) (fun c _ => Continuous c)) as Constant.
  destruct (Rle_dec 0 v) as [AtMost | MoreThan]; [generalize (Constant 0 v) | generalize (Constant v 0)]; cbv beta; lra.
Qed.

Definition partial_series (terms : nat) (w : R) : R :=
  real_sum (fun k => (0 - w * w) ^ k * w / (2 * INR k + 1)) terms.

Lemma partial_series_slope terms w :
  derivable_pt_lim (partial_series terms) w ((1 - (0 - w * w) ^ terms) / (1 + w * w)).
Proof.
  unfold partial_series. induction terms as [|k IH]; cbn [real_sum].
  - eapply derivative_is; [differentiate | cbn; field; nra].
  - pose proof (pos_INR k) as Sign. eapply derivative_is.
    + eapply (derivable_pt_lim_plus (partial_series k)); [exact IH|].
      differentiate. lra.
    + cbv beta. unfold Rsqr. destruct k as [|k]; cbn [pow pred]; [cbn [INR]|]; field; repeat split; nra.
Qed.

Lemma atan_series terms w : exists part, 0 <= part <= 1 /\
  atan w = partial_series terms w + (0 - part * w * (part * w)) ^ terms * w / (1 + part * w * (part * w)).
Proof.
  set (rest t := atan (t * w) - partial_series terms (t * w)).
  assert (Slope : forall t, derivable_pt_lim rest t ((0 - t * w * (t * w)) ^ terms * w / (1 + t * w * (t * w)))).
  { intros t. unfold rest. eapply derivative_is; [differentiate; apply partial_series_slope|].
    cbv beta. field. generalize (t * w). intros x. nra. }
  edestruct (mean_value rest) with (a := 0) (b := 1) as (part & Inside & Mean);
    [lra | intros c _; apply Slope | intros c _; apply (derivative_continuous (Slope c)) |].
  assert (Start : partial_series terms 0 = 0).
  { unfold partial_series. clear. induction terms as [|k IH]; cbn [real_sum]; rewrite ?IH; unfold Rdiv; ring. }
  exists part. unfold rest in Mean. rewrite Rmult_1_l, Rmult_0_l, atan_0, Start in Mean. lra.
Qed.

Section Arctangent.
  Variable g : grid.
  Local Infix "+" := (added g).
  Local Infix "-" := (less g).
  Local Infix "*" := (multiplied g).
  Local Infix "/" := (divided g).

  Definition halved_interval (v : interval g) : interval g := v / (exact g 1 + root g (exact g 1 + v * v)).

  (** Each term gains over four bits, for a tangent of at most 1. *)
  Definition arctangent (v : interval g) : interval g :=
    let terms := (Z.to_N (Z.log2 (to_Z g (per_unit g))) / 4 + 1)%N in
    let w := halved_interval (halved_interval v) in
    let within := of_bounds g (Some {| low := 0; high := 1 |}) * w in
    let term k := raised g (exact g 0 - w * w) k * w / (exact g 2 * exact g (Z.of_N k) + exact g 1) in
    let remainder := raised g (exact g 0 - within * within) terms * w / (exact g 1 + within * within) in
    exact g 2 * (exact g 2 * (summed g term terms + remainder)).

  Lemma arctangent_inside a v : inside g a v -> inside g (arctangent a) (atan v).
  Proof.
    intros Inside. rewrite atan_halved, atan_halved. unfold arctangent. set (terms := (_ / 4 + 1)%N).
    destruct (atan_series (N.to_nat terms) (halved (halved v))) as (part & Fraction & ->).
    assert (Part : inside g (of_bounds g (Some {| low := 0; high := 1 |})) part).
    { apply between_inside. cbn [low high]. now rewrite RMicromega.Q2R_0, RMicromega.Q2R_1. }
    unfold partial_series, halved_interval, halved. find_bounds.
  Qed.
End Arctangent.

#[export] Hint Resolve arctangent_inside : bounds.
