(** * Bounds on P(X < c), from the ratio of neighbouring masses

    The masses are summed outward from the mode, relative to the mass there, and the tail is its share of the
    whole. So the work grows with the standard deviation, and no factorial or exponential is computed. *)

From Coq Require Import Bool NArith ZArith QArith Psatz.
From Lotproof Require Import Spec Arithmetic Checker Series.
Local Open Scope Q_scope.

(** How hard to work. A poor choice can only make the bounds too wide to decide a test. *)
Record effort := {
  with_integers : integers;
  bits : option N; (** [None] asks for no rounding at all, which a tie needs *)
  reach : N (** the terms on each side of the mode *)
}.

(** a / (a + b), or 0 where that might mislead. *)
Definition share (a b : Z) : Q :=
  if (0 <? a)%Z && (0 <=? b)%Z then inject_Z a / (inject_Z a + inject_Z b) else 0.

Lemma share_sound {a b unit x y} : 0 <= x -> 0 <= y -> inject_Z a * unit <= x -> y <= inject_Z b * unit ->
  share a b * (x + y) <= x.
Proof.
  intros Left Right Low High. unfold share. destruct (_ && _) eqn:Signs; [|lra].
  apply andb_true_iff in Signs as [A%Z.ltb_lt B%Z.leb_le]. rewrite Zlt_Qlt in A. rewrite Zle_Qle in B.
  change (inject_Z 0) with 0 in *. apply (cancel_le (inject_Z a + inject_Z b)); [lra|].
  setoid_replace ((inject_Z a + inject_Z b) * (inject_Z a / (inject_Z a + inject_Z b) * (x + y)))
    with (inject_Z a * (x + y)) by (field; lra).
  nra.
Qed.

Section Tails.
  (** The mass at k + 1 is that at k times top(k) / bottom(k). *)
  Variables (top bottom : N -> N) (mode : N).

  (** The mass at the mode, in a unit in which every mass is whole. It is not trusted. *)
  Variable whole_mass : Datatypes.unit -> N.

  Definition top_above j := top (mode + j).
  Definition bottom_above j := bottom (mode + j).
  Definition top_below j := if (j <? mode)%N then bottom (mode - N.succ j) else 0%N.
  Definition bottom_below j := N.max 1 (top (mode - N.succ j)).

  Variables (given : effort) (c : N).
  Let I := with_integers given.
  Let reach_below := N.min (reach given) mode.
  Let counts_above j := (N.succ (mode + j) <? c)%N.
  Let counts_below j := (mode - N.succ j <? c)%N.

  (** The masses below c, and the others, when that at the mode is [scale]. *)
  Definition two_sums (scale : N) : span I * span I :=
    let start := exactly I (Z.of_N scale) in
    let above := series I top_above bottom_above counts_above start (reach given) in
    let below := series I top_below bottom_below counts_below start reach_below in
    let total first :=
      span_add I (span_add I (side first below) (if eqb (mode <? c)%N first then start else exactly I 0))
        (side first above) in
    (total true, total false).

  Definition can_be_summed : bool :=
    converges top_above bottom_above (reach given) && converges top_below bottom_below reach_below &&
    ((mode =? 0)%N || (0 <? top (N.pred mode))%N).

  Definition tail : enclosure :=
    let scale := match bits given with Some b => (2 ^ b)%N | None => whole_mass tt end in
    if can_be_summed && (0 <? scale)%N then
      let (under, others) := two_sums scale in
      {| low := share (to_Z I (fst under)) (to_Z I (snd others));
         high := 1 - share (to_Z I (fst others)) (to_Z I (snd under)) |}
    else {| low := 0; high := 1 |}.

  (** [weight] is the mass up to a constant factor. *)
  Variable weight : nat -> Q.
  Hypothesis Weights : falls_ever_faster weight top bottom.
  Let m := N.to_nat mode.

  Let term_above j := weight (m + j).
  Let term_below j := if (j <=? m)%nat then weight (m - j) else 0.

  Lemma above_falls_ever_faster : falls_ever_faster term_above top_above bottom_above.
  Proof.
    unfold term_above, top_above, bottom_above. split; [intros j | intros j | intros i j Order..];
      try (apply Weights; lia).
    rewrite Nat.add_succ_r. unfold m. rewrite <- N2Nat.inj_add. apply Weights.
  Qed.

  Lemma below_falls_ever_faster : mode = 0%N \/ (0 < top (N.pred mode))%N ->
    falls_ever_faster term_below top_below bottom_below.
  Proof.
    intros Reachable. unfold term_below, top_below, bottom_below. split.
    - intros j. destruct (j <=? m)%nat; [apply Weights | lra].
    - intros j. destruct (N.ltb_spec j mode) as [LessThan | AtLeast],
        (Nat.leb_spec (S (N.to_nat j)) m) as [AtMost | MoreThan]; try lia.
      + destruct (Nat.leb_spec (N.to_nat j) m) as [AtMostToo | MoreThanToo]; [|lia].
        pose proof (top_falls Weights (mode - N.succ j) (N.pred mode))%N as Falls.
        rewrite N.max_r by lia.
        replace (m - S (N.to_nat j))%nat with (N.to_nat (mode - N.succ j)) by lia.
        replace (m - N.to_nat j)%nat with (S (N.to_nat (mode - N.succ j))) by lia.
        symmetry. apply Weights.
      + change (whole 0) with 0. ring.
    - intros i j Order. destruct (N.ltb_spec i mode) as [LessThanToo | AtLeastToo],
        (N.ltb_spec j mode) as [LessThanAgain | AtLeastAgain]; try lia. apply Weights. lia.
    - intros i j Order. apply N.max_le_compat_l, Weights. lia.
  Qed.

  Definition weight_on (first : bool) (k : nat) : Q := if eqb (N.of_nat k <? c)%N first then weight k else 0.

  Lemma weight_on_nonneg first k : 0 <= weight_on first k.
  Proof. unfold weight_on. destruct eqb; [apply Weights | lra]. Qed.

  Lemma around_the_mode first more :
    sum (weight_on first) (S m + more) ==
    sum (term_on counts_below term_below first) m + weight_on first m
    + sum (term_on counts_above term_above first) more.
  Proof.
    rewrite sum_split. cbn [sum]. rewrite (sum_reversed _ m).
    unfold term_on, weight_on, counts_below, counts_above, term_below, term_above.
    apply Qplus_comp; [apply Qplus_comp; [|easy]|]; apply sum_ext; intros j Within.
    - destruct (Nat.leb_spec (S j) m) as [AtMost | MoreThan]; [|lia].
      now replace (N.of_nat (m - S j)) with (mode - N.succ (N.of_nat j))%N by lia.
    - rewrite Nat.add_succ_r. now replace (N.of_nat (S m + j)) with (N.succ (mode + N.of_nat j)) by lia.
  Qed.

  Lemma two_sums_span scale first more :
    can_be_summed = true -> (0 < scale)%N -> (N.to_nat (reach given) <= more)%nat ->
    spans I (weight m / whole scale) (side first (two_sums scale)) (sum (weight_on first) (S m + more)).
  Proof.
    unfold can_be_summed. rewrite 2 andb_true_iff, orb_true_iff, N.eqb_eq, N.ltb_lt.
    intros [[Above Below] Reachable] Positive%whole_pos Long. set (unit := weight m / whole scale).
    assert (Unit : 0 <= unit) by (unfold unit; nonneg; apply Weights).
    assert (Start : spans I unit (exactly I (Z.of_N scale)) (weight m)).
    { apply exactly_spans. fold (whole scale). unfold unit. field. lra. }
    assert (Middle : spans I unit (if eqb (mode <? c)%N first then exactly I (Z.of_N scale) else exactly I 0)
                       (weight_on first m)).
    { unfold weight_on, m. rewrite N2Nat.id. destruct eqb; [easy | apply zero_spans]. }
    apply (series_spans I counts_above above_falls_ever_faster Unit (exactly I (Z.of_N scale)) _ first more)
      in Above; [|unfold term_above; now rewrite Nat.add_0_r | easy].
    apply (series_spans I counts_below (below_falls_ever_faster Reachable) Unit
             (exactly I (Z.of_N scale)) _ first m)
      in Below; [|unfold term_below; now rewrite Nat.sub_0_r | lia].
    pose proof (span_add_spans Below Middle (Qeq_refl _)) as Lower.
    pose proof (span_add_spans Lower Above (around_the_mode first more)) as All.
    now destruct first.
  Qed.

  Lemma the_two_sides length : (N.to_nat c <= length)%nat ->
    sum weight (N.to_nat c) == sum (weight_on true) length /\
    sum weight length == sum (weight_on true) length + sum (weight_on false) length.
  Proof.
    intros Long. split.
    - rewrite (sum_ends _ (N.to_nat c) length Long); [apply sum_ext|]; intros k Beyond; unfold weight_on;
        destruct (N.ltb_spec (N.of_nat k) c) as [LessThan | AtLeast]; easy || lia.
    - clear Long. induction length as [|k IH]; cbn [sum]; [easy|].
      rewrite IH. unfold weight_on. destruct (N.of_nat k <? c)%N; cbn [eqb]; ring.
  Qed.

  (** The bounds hold for the share below c of every long enough sum of the weights. *)
  Theorem tail_sound : exists enough, forall length, (enough <= length)%nat ->
    low tail * sum weight length <= sum weight (N.to_nat c) <= high tail * sum weight length.
  Proof.
    exists (S m + N.to_nat (reach given) + N.to_nat c)%nat. intros length Long.
    destruct (the_two_sides length) as [-> ->]; [lia|].
    pose proof (sum_nonneg _ length (weight_on_nonneg true)) as Under.
    pose proof (sum_nonneg _ length (weight_on_nonneg false)) as Others.
    unfold tail. generalize (match bits given with Some b => (2 ^ b)%N | None => whole_mass tt end). intros scale.
    destruct (can_be_summed && _) eqn:Summed; [|cbn [low high]; lra].
    apply andb_true_iff in Summed as [Summed Positive%N.ltb_lt].
    assert (Spans : forall first, spans I (weight m / whole scale) (side first (two_sums scale))
                                    (sum (weight_on first) length)).
    { intros first. replace length with (S m + (length - S m))%nat by lia. apply two_sums_span; easy || lia. }
    destruct (two_sums scale), (Spans true) as [UnderLow UnderHigh], (Spans false) as [OthersLow OthersHigh].
    pose proof (share_sound Under Others UnderLow OthersHigh) as Low.
    pose proof (share_sound Others Under OthersLow UnderHigh) as High.
    cbn [low high side fst snd] in *. lra.
  Qed.

  (** For a distribution with finitely many values. *)
  Corollary finite_tail_sound last : (forall length, (last < length)%nat -> sum weight length == 1) ->
    low tail <= sum weight (N.to_nat c) <= high tail.
  Proof.
    intros Total. destruct tail_sound as [enough Sound].
    specialize (Sound (S last + enough)%nat). rewrite Total in Sound by lia.
    destruct Sound as [Low High]; [lia | lra].
  Qed.
End Tails.

(** ** For the models' ratios *)

Definition numerator (x : Q) : N := Z.to_N (Qnum x).
Definition denominator (x : Q) : N := Npos (Qden x).

Lemma numerator_is x : 0 <= x -> whole (numerator x) == x * whole (denominator x).
Proof. destruct x as [a b]. unfold whole, numerator, denominator, Qle, Qeq. cbn. nia. Qed.

(** n choose k. It is not trusted. *)
Definition whole_choose (n k : N) : N :=
  snd (N.iter (N.min k (n - k)) (fun '(j, x) => (N.succ j, x * (n - j) / N.succ j)) (0, 1))%N.
