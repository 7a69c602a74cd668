(** * Interval arithmetic on the reals

    An interval is a lower and an upper number of small units, rounded outward. [None] is the whole line. *)

From Coq Require Import Bool NArith ZArith QArith Qreals Reals Psatz.
From Lotproof Require Import Spec SpecAnswers Checker Series Tails Enclosures.
Local Open Scope R_scope.

(** [per_unit] is the number of units in 1. *)
Record grid := { on :> integers; per_unit : on; per_unit_positive : (0 < to_Z on per_unit)%Z }.

Lemma power_of_two_positive I b : (0 < to_Z I (from_Z I (2 ^ Z.of_N b)))%Z.
Proof. rewrite from_Z_law. lia. Qed.

Definition grid_of (work : effort) : grid :=
  let places := match bits work with Some b => b | None => 64%N end in
  {| per_unit_positive := power_of_two_positive (with_integers work) places |}.

Lemma floor_below a b : (0 < b)%Z -> IZR (a / b) * IZR b <= IZR a.
Proof. intros Positive. rewrite <- mult_IZR. apply IZR_le. Z.div_mod_to_equations. nia. Qed.

Lemma product_above m a b c d x y : a <= x <= b -> c <= y <= d ->
  m <= a * c -> m <= a * d -> m <= b * c -> m <= b * d -> m <= x * y.
Proof.
  intros X Y AC AD BC BD.
  assert (Left : m <= a * y) by (destruct (Rle_dec 0 a) as [AtMost | MoreThan]; nra).
  assert (Right : m <= b * y) by (destruct (Rle_dec 0 b) as [AtMostToo | MoreThanToo]; nra).
  destruct (Rle_dec 0 y) as [AtMostAgain | MoreThanAgain]; nra.
Qed.

Section Intervals.
  Variable g : grid.

  Definition interval : Type := option (g * g).
  Definition units (z : g) : R := IZR (to_Z g z).
  Let U := units (per_unit g).

  Definition inside (a : interval) (x : R) : Prop :=
    match a with Some (l, h) => units l <= x * U <= units h | None => True end.

  Lemma unit_positive : 0 < U.
  Proof. apply IZR_lt, per_unit_positive. Qed.

  Lemma inside_equal {a x y} : inside a x -> x = y -> inside a y.
  Proof. now intros Inside <-. Qed.

  (** ** The integers *)

  Definition opposite (z : g) : g := times g (from_Z g (-1)) z.
  Definition over_up (z divisor : g) : g := opposite (over g (opposite z) divisor).

  Lemma units_of z : units (from_Z g z) = IZR z.
  Proof. unfold units. now rewrite from_Z_law. Qed.

  Lemma units_plus a b : units (plus g a b) = units a + units b.
  Proof. unfold units. now rewrite plus_law, plus_IZR. Qed.

  Lemma units_times a b : units (times g a b) = units a * units b.
  Proof. unfold units. now rewrite times_law, mult_IZR. Qed.

  Lemma units_opposite a : units (opposite a) = - units a.
  Proof. unfold opposite. rewrite units_times, units_of. ring. Qed.

  Lemma units_larger a b : units (larger g a b) = Rmax (units a) (units b).
  Proof.
    unfold units. rewrite larger_law.
    apply Z.max_case_strong; intros Order%IZR_le; [now rewrite Rmax_left | now rewrite Rmax_right].
  Qed.

  Lemma units_smaller a b : units (smaller g a b) = Rmin (units a) (units b).
  Proof.
    unfold units. rewrite smaller_law.
    apply Z.min_case_strong; intros Order%IZR_le; [now rewrite Rmin_left | now rewrite Rmin_right].
  Qed.

  Lemma over_below a b x : 0 < units b -> units a <= x * units b -> units (over g a b) <= x.
  Proof.
    unfold units. rewrite over_law. intros Positive.
    pose proof (floor_below (to_Z g a) _ (lt_0_IZR _ Positive)) as Floor. nra.
  Qed.

  Lemma over_above a b x : 0 < units b -> x * units b <= units a -> x <= units (over_up a b).
  Proof.
    intros Positive Above. unfold over_up. rewrite units_opposite.
    enough (Below : units (over g (opposite a) b) <= - x) by lra.
    apply over_below; rewrite ?units_opposite; lra.
  Qed.

  (** ** Rationals *)

  Definition in_units (divide : g -> g -> g) (x : Q) : g :=
    divide (times g (from_Z g (Qnum x)) (per_unit g)) (from_Z g (QDen x)).

  Definition of_bounds (bounds : option enclosure) : interval :=
    option_map (fun e => (in_units (over g) (low e), in_units over_up (high e))) bounds.

  Definition constant (x : Q) : interval := of_bounds (point x).

  Lemma between_inside e x : Q2R (low e) <= x <= Q2R (high e) -> inside (of_bounds (Some e)) x.
  Proof.
    intros [Low High]. pose proof unit_positive as Unit.
    assert (Positive : forall q, 0 < IZR (QDen q)) by (intros q; now apply IZR_lt).
    assert (Numerator : forall q, IZR (Qnum q) = Q2R q * IZR (QDen q)).
    { intros q. unfold Q2R. field. apply Rgt_not_eq, Positive. }
    split; [apply over_below | apply over_above]; rewrite ?units_times, ?units_of, ?Numerator; fold U;
      try apply Positive.
    - pose proof (Rmult_lt_0_compat U _ Unit (Positive (low e))) as Factor. nra.
    - pose proof (Rmult_lt_0_compat U _ Unit (Positive (high e))) as Factor. nra.
  Qed.

  Lemma rational_inside work bounds x : surrounds work bounds x -> inside (of_bounds bounds) (Q2R x).
  Proof. destruct bounds; [|easy]. intros [Low High]. apply between_inside. split; now apply Qle_Rle. Qed.

  Lemma constant_inside x : inside (constant x) (Q2R x).
  Proof. apply between_inside. cbn [low high]. lra. Qed.

  Definition exact (z : Z) : interval := let scaled := times g (from_Z g z) (per_unit g) in Some (scaled, scaled).

  Lemma exact_inside z : inside (exact z) (IZR z).
  Proof. cbn. rewrite units_times, units_of. fold U. lra. Qed.

  Lemma whole_inside n : inside (exact (Z.of_N n)) (INR (N.to_nat n)).
  Proof. rewrite INR_IZR_INZ, N_nat_Z. apply exact_inside. Qed.

  (** ** Operations *)

  Definition both (f : g -> g -> g -> g -> g * g) (a b : interval) : interval :=
    match a, b with Some (l, h), Some (m, k) => Some (f l h m k) | _, _ => None end.

  Definition added := both (fun l h m k => (plus g l m, plus g h k)).
  Definition less := both (fun l h m k => (plus g l (opposite k), plus g h (opposite m))).
  Definition maximum := both (fun l h m k => (larger g l m, larger g h k)).
  Definition minimum := both (fun l h m k => (smaller g l m, smaller g h k)).

  Definition multiplied := both (fun l h m k =>
    let '(lm, lk, hm, hk) := (times g l m, times g l k, times g h m, times g h k) in
    (over g (smaller g (smaller g lm lk) (smaller g hm hk)) (per_unit g),
     over_up (larger g (larger g lm lk) (larger g hm hk)) (per_unit g))).

  (** Only of an interval above 0. *)
  Definition inverse (a : interval) : interval :=
    let square := times g (per_unit g) (per_unit g) in
    match a with
    | Some (l, h) => if (0 <? to_Z g l)%Z then Some (over g square h, over_up square l) else None
    | None => None
    end.

  Definition divided (a b : interval) : interval := multiplied a (inverse b).

  Definition root (a : interval) : interval :=
    let scaled z := to_Z g (times g z (per_unit g)) in
    option_map (fun '(l, h) => (from_Z g (Z.sqrt (scaled l)), from_Z g (Z.sqrt_up (scaled h)))) a.

  Definition raised (a : interval) (n : N) : interval :=
    match n with N0 => exact 1 | Npos k => Pos.iter_op multiplied k a end.

  Definition summed (f : N -> interval) : N -> interval :=
    N.peano_rect _ (exact 0) (fun k so_far => added so_far (f k)).

  Section Two.
    Variables (a b : interval) (x y : R).

    Ltac open_both := destruct a as [[l h]|], b as [[m k]|]; try easy; cbn; intros X Y.

    Lemma added_inside : inside a x -> inside b y -> inside (added a b) (x + y).
    Proof. open_both. rewrite !units_plus. lra. Qed.

    Lemma less_inside : inside a x -> inside b y -> inside (less a b) (x - y).
    Proof. open_both. rewrite !units_plus, !units_opposite. lra. Qed.

    Lemma maximum_inside : inside a x -> inside b y -> inside (maximum a b) (Rmax x y).
    Proof.
      open_both. rewrite !units_larger. pose proof unit_positive as Unit. unfold Rmax. repeat destruct Rle_dec; nra.
    Qed.

    Lemma minimum_inside : inside a x -> inside b y -> inside (minimum a b) (Rmin x y).
    Proof.
      open_both. rewrite !units_smaller. pose proof unit_positive as Unit. unfold Rmin. repeat destruct Rle_dec; nra.
    Qed.

    Lemma multiplied_inside : inside a x -> inside b y -> inside (multiplied a b) (x * y).
    Proof.
      open_both. split; [apply over_below | apply over_above]; try apply unit_positive; fold U.
      - replace (x * y * U * U) with (x * U * (y * U)) by ring. rewrite !units_smaller, !units_times.
        apply product_above with (1 := X) (2 := Y); unfold Rmin; repeat destruct Rle_dec; lra.
      - assert (Mirrored : - units h <= - (x * U) <= - units l) by lra.
        apply Ropp_le_cancel. replace (- (x * y * U * U)) with (- (x * U) * (y * U)) by ring.
        rewrite !units_larger, !units_times.
        apply product_above with (1 := Mirrored) (2 := Y); unfold Rmax; repeat destruct Rle_dec; lra.
    Qed.
  End Two.

  Lemma inverse_inside a x : inside a x -> inside (inverse a) (/ x).
  Proof.
    destruct a as [[l h]|]; [|easy]. cbn. destruct (Z.ltb_spec 0 (to_Z g l)) as [Sign%IZR_lt | _]; [|easy].
    fold (units l) in Sign. intros X. pose proof unit_positive as Unit. assert (Positive : 0 < x) by nra.
    assert (Factor : 0 < / x * U) by (apply Rmult_lt_0_compat; auto using Rinv_0_lt_compat).
    split; [apply over_below | apply over_above]; try lra; rewrite units_times; fold U;
      replace (U * U) with (/ x * U * (x * U)) by (field; lra); nra.
  Qed.

  Lemma divided_inside a b x y : inside a x -> inside b y -> inside (divided a b) (x / y).
  Proof. intros X Y. now apply multiplied_inside, inverse_inside. Qed.

  Lemma root_inside a x : inside a x -> inside (root a) (sqrt x).
  Proof.
    destruct a as [[l h]|]; [|easy]. cbn. intros X. pose proof unit_positive as Unit. rewrite !units_of.
    replace (sqrt x * U) with (sqrt (U * U * x)) by (rewrite sqrt_mult_alt, sqrt_square; nra).
    assert (Scaled : units (times g l (per_unit g)) <= U * U * x <= units (times g h (per_unit g)))
      by (rewrite !units_times; fold U; nra).
    revert Scaled. unfold units. generalize (to_Z g (times g l (per_unit g))) (to_Z g (times g h (per_unit g))).
    intros low high [Low High]. split.
    - destruct (Z.lt_ge_cases low 0) as [Negative | Sign]; [rewrite Z.sqrt_neg by easy; apply sqrt_pos|].
      rewrite <- (sqrt_square (IZR _)), <- mult_IZR by apply IZR_le, Z.sqrt_nonneg.
      apply sqrt_le_1_alt, Rle_trans with (2 := Low), IZR_le. now apply Z.sqrt_spec.
    - rewrite <- (sqrt_square (IZR _)), <- mult_IZR by apply IZR_le, Z.sqrt_up_nonneg.
      apply sqrt_le_1_alt, Rle_trans with (1 := High), IZR_le.
      destruct (Z.lt_ge_cases 0 high) as [Positive | Sign]; [now apply Z.sqrt_up_spec | nia].
  Qed.

  Lemma raised_inside a x n : inside a x -> inside (raised a n) (x ^ N.to_nat n).
  Proof.
    destruct n as [|k]; [intros _; apply exact_inside|]. cbn [raised N.to_nat]. revert a x.
    induction k as [k IH | k IH |]; intros a x X; cbn [Pos.iter_op].
    - rewrite Pos2Nat.inj_xI. cbn [pow]. rewrite pow_sqr. auto using multiplied_inside.
    - rewrite Pos2Nat.inj_xO, pow_sqr. auto using multiplied_inside.
    - now rewrite Pos2Nat.inj_1, pow_1.
  Qed.

  Lemma summed_inside f term n :
    (forall k, (k < n)%N -> inside (f k) (term (N.to_nat k))) -> inside (summed f n) (real_sum term (N.to_nat n)).
  Proof.
    unfold summed. induction n as [|n IH] using N.peano_ind; intros Terms; [apply exact_inside|].
    rewrite N.peano_rect_succ, N2Nat.inj_succ. apply added_inside; [apply IH; intros k Below|]; apply Terms; lia.
  Qed.

  (** ** What intervals decide *)

  Definition apart (test : Z -> Z -> bool) (a b : interval) : bool :=
    match a, b with Some (_, h), Some (m, _) => test (to_Z g h) (to_Z g m) | _, _ => false end.

  Definition real_rounds (a : interval) (printed : Q) : bool :=
    apart Z.leb (constant (printed - half_unit printed)) a && apart Z.leb a (constant (printed + half_unit printed)).

  Lemma really_at_most a b x y : inside a x -> inside b y -> apart Z.leb a b = true -> x <= y.
  Proof.
    destruct a as [[l h]|], b as [[m k]|]; try easy. cbn. unfold units. intros X Y Order%Z.leb_le%IZR_le.
    pose proof unit_positive as Unit. nra.
  Qed.

  Lemma really_less a b x y : inside a x -> inside b y -> apart Z.ltb a b = true -> x < y.
  Proof.
    destruct a as [[l h]|], b as [[m k]|]; try easy. cbn. unfold units. intros X Y Order%Z.ltb_lt%IZR_lt.
    pose proof unit_positive as Unit. nra.
  Qed.

  Lemma really_rounds a x printed : inside a x -> real_rounds a printed = true -> real_rounds_to x printed.
  Proof. intros X [Low High]%andb_true_iff. split; eapply really_at_most; eauto using constant_inside. Qed.
End Intervals.

Arguments inside_equal {g a x y}.

Lemma rational_inside_at work bounds x :
  surrounds work bounds x -> inside (grid_of work) (of_bounds (grid_of work) bounds) (Q2R x).
Proof. apply rational_inside. Qed.

#[export] Hint Resolve rational_inside_at exact_inside whole_inside added_inside less_inside multiplied_inside
  divided_inside root_inside raised_inside maximum_inside minimum_inside : bounds.
#[export] Hint Resolve constant_inside | 9 : bounds.
#[export] Hint Extern 1 (inside ?g ?a (real_sum ?term ?n)) =>
  let k := fresh "k" in simple eapply summed_inside; intros k _; cbv beta : bounds.
