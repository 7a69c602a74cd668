(** * Bounds on a series whose terms fall ever faster

    The terms are summed in whole multiples of a small unit, rounded down and rounded up. What lies beyond the last
    term that is summed is bounded by a geometric series. *)

From Coq Require Import Bool NArith ZArith QArith Psatz.
From Lotproof Require Import Spec Arithmetic.
Local Open Scope Q_scope.

(** Any implementation of the integers. Coq's own [Z] needs no axiom; machine words are faster. *)
Record integers := {
  integer :> Type;
  to_Z : integer -> Z;
  from_Z : Z -> integer;
  plus : integer -> integer -> integer;
  times : integer -> integer -> integer;
  over : integer -> integer -> integer;
  larger : integer -> integer -> integer;
  smaller : integer -> integer -> integer;
  from_Z_law : forall z, to_Z (from_Z z) = z;
  plus_law : forall x y, to_Z (plus x y) = (to_Z x + to_Z y)%Z;
  times_law : forall x y, to_Z (times x y) = (to_Z x * to_Z y)%Z;
  over_law : forall x y, to_Z (over x y) = (to_Z x / to_Z y)%Z;
  larger_law : forall x y, to_Z (larger x y) = Z.max (to_Z x) (to_Z y);
  smaller_law : forall x y, to_Z (smaller x y) = Z.min (to_Z x) (to_Z y)
}.

Definition plain_integers : integers.
Proof. now apply (Build_integers Z (fun z => z) (fun z => z) Z.add Z.mul Z.div Z.max Z.min). Defined.

Definition whole (n : N) : Q := inject_Z (Z.of_N n).

Lemma whole_count n : whole n = count (N.to_nat n).
Proof. now rewrite count_N. Qed.

Lemma whole_le m n : (m <= n)%N -> whole m <= whole n.
Proof. intros Order. rewrite !whole_count. apply count_le. lia. Qed.

Lemma whole_pos n : (0 < n)%N -> 0 < whole n.
Proof. intros Positive. rewrite whole_count. apply count_pos. lia. Qed.

Lemma whole_nonneg n : 0 <= whole n.
Proof. apply (whole_le 0). lia. Qed.

Lemma whole_mul m n : whole (m * n) == whole m * whole n.
Proof. now rewrite !whole_count, N2Nat.inj_mul, count_mul. Qed.

Lemma whole_sub n k : (k <= n)%N -> whole (n - k) == whole n - whole k.
Proof. intros Order. rewrite !whole_count, N2Nat.inj_sub. apply count_sub. lia. Qed.

#[export] Hint Resolve whole_nonneg : nonneg.

(** ** Spans: a lower and an upper number of units *)

Section Spans.
  Variable I : integers.

  Definition span : Type := I * I.
  Definition exactly (z : Z) : span := (from_Z I z, from_Z I z).
  Definition span_add (a b : span) : span := (plus I (fst a) (fst b), plus I (snd a) (snd b)).
  Definition up_to (a : span) : span := (from_Z I 0, snd a).

  Definition span_scale (a : span) (top bottom : N) : span :=
    let t := from_Z I (Z.of_N top) in
    let b := from_Z I (Z.of_N bottom) in
    (over I (times I (fst a) t) b, over I (plus I (times I (snd a) t) (plus I b (from_Z I (-1)))) b).

  Variable unit : Q.
  Hypothesis Unit : 0 <= unit.

  Definition spans (a : span) (x : Q) :=
    inject_Z (to_Z I (fst a)) * unit <= x <= inject_Z (to_Z I (snd a)) * unit.

  Lemma exactly_spans z x : x == inject_Z z * unit -> spans (exactly z) x.
  Proof. unfold spans. cbn [exactly fst snd]. rewrite from_Z_law. lra. Qed.

  Lemma zero_spans : spans (exactly 0) 0.
  Proof. apply exactly_spans. change (inject_Z 0) with 0. ring. Qed.

  Lemma span_add_spans a b x y z : spans a x -> spans b y -> z == x + y -> spans (span_add a b) z.
  Proof. unfold spans. cbn [span_add fst snd]. rewrite !plus_law, !inject_Z_plus. lra. Qed.

  Lemma up_to_spans a x y : spans a x -> 0 <= y <= x -> spans (up_to a) y.
  Proof. unfold spans. cbn [up_to fst snd]. rewrite from_Z_law. change (inject_Z 0) with 0. lra. Qed.

  Lemma rounded_down z top bottom : (0 < bottom)%N ->
    inject_Z (z * Z.of_N top / Z.of_N bottom) * whole bottom <= inject_Z z * whole top.
  Proof. intros Positive. unfold whole. rewrite <- !inject_Z_mult, <- Zle_Qle. Z.div_mod_to_equations. nia. Qed.

  Lemma rounded_up z top bottom : (0 < bottom)%N ->
    inject_Z z * whole top <= inject_Z ((z * Z.of_N top + (Z.of_N bottom + -1)) / Z.of_N bottom) * whole bottom.
  Proof. intros Positive. unfold whole. rewrite <- !inject_Z_mult, <- Zle_Qle. Z.div_mod_to_equations. nia. Qed.

  Lemma span_scale_spans a top bottom x y :
    (0 < bottom)%N -> spans a x -> y * whole bottom == x * whole top -> spans (span_scale a top bottom) y.
  Proof.
    unfold spans. cbn [span_scale fst snd]. rewrite !over_law, !plus_law, !times_law, !from_Z_law.
    intros Positive [Low High] Ratio.
    apply (scale_le (whole top)) in Low, High; auto with nonneg.
    split; apply (cancel_le _ (whole_pos _ Positive)).
    - pose proof (scale_le unit (rounded_down (to_Z I (fst a)) top _ Positive) Unit) as Rounded. lra.
    - pose proof (scale_le unit (rounded_up (to_Z I (snd a)) top _ Positive) Unit) as Rounded. lra.
  Qed.
End Spans.

Arguments span_add_spans {I unit a b x y z}.
Arguments up_to_spans {I unit a} x {y}.
Arguments span_scale_spans {I unit} Unit {a top bottom x y}.

(** ** The series *)

(** Term j + 1 is term j times top(j) / bottom(j), and that ratio never rises. *)
Record falls_ever_faster (term : nat -> Q) (top bottom : N -> N) : Prop := {
  term_nonneg : forall j, 0 <= term j;
  term_ratio : forall j : N, term (S (N.to_nat j)) * whole (bottom j) == term (N.to_nat j) * whole (top j);
  top_falls : forall i j, (i <= j)%N -> (top j <= top i)%N;
  bottom_rises : forall i j, (i <= j)%N -> (bottom i <= bottom j)%N
}.

Arguments term_nonneg {term top bottom}.
Arguments term_ratio {term top bottom}.
Arguments top_falls {term top bottom}.
Arguments bottom_rises {term top bottom}.

Section Series.
  Variables (I : integers) (top bottom : N -> N).

  (** Term j + 1 goes into the first sum if [is_first j], and into the second if not. *)
  Variable is_first : N -> bool.

  Record walk := { index : N; latest : span I; sums : span I * span I }.

  Definition one_more_term (so_far : walk) : walk :=
    let j := index so_far in
    let term := span_scale I (latest so_far) (top j) (bottom j) in
    let (first, second) := sums so_far in
    {| index := N.succ j; latest := term;
       sums := if is_first j then (span_add I first term, second) else (first, span_add I second term) |}.

  Definition walked (start : span I) (reach : N) : walk :=
    N.iter reach one_more_term {| index := 0; latest := start; sums := (exactly I 0, exactly I 0) |}.

  (** The two sums of all terms after term 0, which is [start]. *)
  Definition series (start : span I) (reach : N) : span I * span I :=
    let last := walked start reach in
    let beyond := up_to I (span_scale I (latest last) (top reach) (bottom reach - top reach)) in
    (span_add I (fst (sums last)) beyond, span_add I (snd (sums last)) beyond).

  Definition converges (reach : N) : bool := (0 <? bottom 0)%N && (top reach <? bottom reach)%N.

  Variables (term : nat -> Q) (unit : Q).
  Hypotheses (Terms : falls_ever_faster term top bottom) (Unit : 0 <= unit).

  Definition side {A} (first : bool) (pair : A * A) : A := if first then fst pair else snd pair.
  Definition term_on (first : bool) (j : nat) : Q := if eqb (is_first (N.of_nat j)) first then term (S j) else 0.

  Lemma term_on_range first j : 0 <= term_on first j <= term (S j).
  Proof. pose proof (term_nonneg Terms (S j)) as Sign. unfold term_on. destruct eqb; lra. Qed.

  Lemma walked_spans start reach : (0 < bottom 0)%N -> spans I unit start (term O) ->
    let last := walked start reach in
    index last = reach /\ spans I unit (latest last) (term (N.to_nat reach)) /\
    forall first, spans I unit (side first (sums last)) (sum (term_on first) (N.to_nat reach)).
  Proof.
    intros Positive Start. unfold walked. induction reach as [|j IH] using N.peano_ind.
    - split; [easy | split; [easy|]]. intros [|]; apply zero_spans.
    - rewrite N.iter_succ, N2Nat.inj_succ. destruct (N.iter j one_more_term _) as [i last [one other]].
      cbn [index latest sums one_more_term] in *. destruct IH as (-> & Last & Sums).
      assert (Next : spans I unit (span_scale I last (top j) (bottom j)) (term (S (N.to_nat j)))).
      { refine (span_scale_spans Unit _ Last (term_ratio Terms j)).
        pose proof (bottom_rises Terms 0%N j) as Rises. lia. }
      split; [easy | split; [easy|]]. intros first. specialize (Sums first).
      cbn [sum]. unfold term_on at 2. rewrite N2Nat.id.
      destruct (is_first j), first; cbn [side fst snd eqb] in *.
      + now apply (span_add_spans Sums Next).
      + unfold spans in *. lra.
      + unfold spans in *. lra.
      + now apply (span_add_spans Sums Next).
  Qed.

  (** Past the reach, the ratio is at most the one there. *)
  Lemma later_ratio reach j : (N.to_nat reach <= j)%nat ->
    term (S j) * whole (bottom reach) <= term j * whole (top reach).
  Proof.
    intros Later. pose proof (term_ratio Terms (N.of_nat j)) as Ratio. rewrite Nat2N.id in Ratio.
    assert (Bottom : whole (bottom reach) <= whole (bottom (N.of_nat j))) by (apply whole_le, Terms; lia).
    assert (Top : whole (top (N.of_nat j)) <= whole (top reach)) by (apply whole_le, Terms; lia).
    pose proof (term_nonneg Terms j) as Sign. pose proof (term_nonneg Terms (S j)) as NextSign. nra.
  Qed.

  Lemma geometric_bound first reach more : (top reach < bottom reach)%N ->
    let J := N.to_nat reach in
    sum (fun j => term_on first (J + j)) more * whole (bottom reach - top reach)
    + term (J + more)%nat * whole (top reach) <= term J * whole (top reach).
  Proof.
    intros Below J. pose proof (whole_nonneg (bottom reach - top reach)) as Gap.
    induction more as [|more IH]; cbn [sum].
    - rewrite Nat.add_0_r. lra.
    - rewrite Nat.add_succ_r. pose proof (later_ratio reach (J + more) (Nat.le_add_r J more)) as Ratio.
      pose proof (scale_le _ (proj2 (term_on_range first (J + more))) Gap) as Term.
      rewrite whole_sub in * by lia. lra.
  Qed.

  Theorem series_spans start reach first length :
    converges reach = true -> spans I unit start (term O) -> (N.to_nat reach <= length)%nat ->
    spans I unit (side first (series start reach)) (sum (term_on first) length).
  Proof.
    unfold converges. read_tests. intros [Positive Below] Start Long.
    destruct (walked_spans start reach Positive Start) as (_ & Last & Sums). specialize (Sums first).
    replace length with (N.to_nat reach + (length - N.to_nat reach))%nat by lia.
    generalize (length - N.to_nat reach)%nat. intros more.
    assert (Gap : (0 < bottom reach - top reach)%N) by lia. pose proof (whole_pos _ Gap) as GapPositive.
    assert (Beyond : spans I unit
      (up_to I (span_scale I (latest (walked start reach)) (top reach) (bottom reach - top reach)))
      (sum (fun j => term_on first (N.to_nat reach + j)) more)).
    { apply (up_to_spans (term (N.to_nat reach) * whole (top reach) / whole (bottom reach - top reach))).
      - apply (span_scale_spans Unit Gap Last). field. lra.
      - split; [apply sum_nonneg; intros j; apply term_on_range|].
        apply Qle_shift_div_l; [easy|]. pose proof (geometric_bound first reach more Below) as Bound.
        assert (Sign : 0 <= term (N.to_nat reach + more)%nat * whole (top reach)) by (nonneg; apply Terms).
        cbv zeta in Bound. lra. }
    destruct first; apply (span_add_spans Sums Beyond), sum_split.
  Qed.
End Series.

Arguments series_spans I {top bottom} is_first {term unit}.
