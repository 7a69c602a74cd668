(** * If the checker accepts a certificate, its plan is the minimum

    This is proved once, for any model and any sound bounds on its tails. *)

From Coq Require Import Bool List NArith QArith Psatz Ring.
From Lotproof Require Import Spec Arithmetic Numbers Argument Checker.

Lemma minimum_plan_ext {one other : nat -> nat -> Prop} {n c} :
  (forall m d, one m d <-> other m d) -> minimum_plan one n c -> minimum_plan other n c.
Proof.
  intros Same [Feasible Least]. split.
  - now apply Same.
  - intros m d Other. now apply Least, Same.
Qed.

Local Open Scope number_scope.

Definition encloses {F : numbers} (bounds : enclosure) (x : F) : Prop :=
  of_Q (low bounds) <= x /\ x <= of_Q (high bounds).

Section Soundness.
  Variable F : numbers.
  Add Ring soundness_ring : (ring_laws F) (setoid (equal_is_equivalence F) (ring_respects_equal F)).

  Variables (possible : nat -> Prop) (good bad : nat -> nat -> F).
  Hypothesis Model : model F possible good bad.

  Variables (near_good near_bad : N -> N -> enclosure) (fits : N -> bool) (alpha beta : Q).
  Local Coercion N.to_nat : N >-> nat.
  Hypothesis Fits : forall n, fits n = true -> possible n.
  Hypothesis NearGood : forall n c : N, possible n -> encloses (near_good n c) (good n c).
  Hypothesis NearBad : forall n c : N, possible n -> encloses (near_bad n c) (bad n c).

  Let level : F := of_Q (1 - alpha).
  Let is_feasible := feasible F possible good bad level (of_Q beta).
  Let none_below (n : nat) := forall m d, (m < n)%nat -> ~ is_feasible m d.

  (** ** What each test shows *)

  Lemma strictly_between {x y : F} {a b : Q} : x <= of_Q a -> (a < b)%Q -> of_Q b <= y -> x < y.
  Proof.
    intros Under Less Over Reversed. apply (Qlt_not_le a b Less), (of_Q_le F).
    eauto using at_most_trans.
  Qed.

  Lemma meets_alpha_sound (n c : N) : possible n -> meets_alpha near_good alpha n c = true -> level <= good n (S c).
  Proof.
    unfold meets_alpha. read_tests. intros Possible Test. rewrite <- N2Nat.inj_succ.
    apply at_most_trans with (2 := proj1 (NearGood n (N.succ c) Possible)). now apply of_Q_le.
  Qed.

  Lemma meets_beta_sound (n c : N) : possible n -> meets_beta near_bad beta n c = true -> bad n (S c) <= of_Q beta.
  Proof.
    unfold meets_beta. read_tests. intros Possible Test. rewrite <- N2Nat.inj_succ.
    apply (at_most_trans (proj2 (NearBad n (N.succ c) Possible))). now apply of_Q_le.
  Qed.

  Lemma misses_alpha_sound (n c : N) :
    possible n -> one_less_misses_alpha near_good alpha n c = true -> good n c < level.
  Proof.
    unfold one_less_misses_alpha. read_tests. intros Possible Test.
    apply (strictly_between (proj2 (NearGood n c Possible)) Test), at_most_refl.
  Qed.

  Lemma misses_beta_sound (n c : N) : possible n -> misses_beta near_bad beta n c = true -> of_Q beta < bad n (S c).
  Proof.
    unfold misses_beta. read_tests. intros Possible Test. rewrite <- N2Nat.inj_succ.
    apply (strictly_between (at_most_refl _) Test), NearBad, Possible.
  Qed.

  Lemma least_number_sound (n c : N) : is_least_number near_good fits alpha (n, c) = true ->
    possible n /\ good n c < level /\ level <= good n (S c).
  Proof.
    unfold is_least_number. read_tests. intros [[Possible%Fits Meets] Misses].
    auto using meets_alpha_sound, misses_alpha_sound.
  Qed.

  (** ** The bound *)

  Lemma randomised_between (near : N -> N -> enclosure) (below : nat -> nat -> F) (n c : N) t :
    (forall c : N, encloses (near n c) (below n c)) -> (0 <= t <= 1)%Q ->
    of_Q (between t (low (near n c)) (low (near n (N.succ c)))) <= randomised F below n c (of_Q t) /\
    randomised F below n c (of_Q t) <= of_Q (between t (high (near n c)) (high (near n (N.succ c)))).
  Proof.
    intros Near [From%(of_Q_le F) To%(of_Q_le F)].
    destruct (Near c) as [Low High], (Near (N.succ c)) as [NextLow NextHigh]. rewrite N2Nat.inj_succ in *.
    pose proof (fun x y => equal_at_most (of_Q_between F t x y)) as Between. split.
    - eapply at_most_trans; [apply Between | now apply between_rises].
    - eapply at_most_trans; [|apply Between]. now apply between_rises.
  Qed.

  Lemma bound_sound (n c : N) :
    is_least_number near_good fits alpha (n, c) = true -> is_bound near_good near_bad alpha beta (n, c) = true ->
    none_below (S n).
  Proof.
    intros (Possible & Under & Over)%least_number_sound. unfold is_bound. read_tests.
    generalize ((1 - alpha - high (near_good n c)) / (high (near_good n (N.succ c)) - high (near_good n c)))%Q.
    intros t [[Chance UsesAlpha] MissesBeta] m d Smaller.
    destruct (randomised_between near_good good n c t (fun c => NearGood n c Possible) Chance) as [_ Good].
    destruct (randomised_between near_bad bad n c t (fun c => NearBad n c Possible) Chance) as [Bad _].
    apply (the_bound Model n c (of_Q t)); [easy | | | | lia].
    - intros NoMass. apply Under. unfold mass in NoMass.
      the_difference_is ((good n (S c) - level) + (0 - (good n (S c) - good n c))).
    - apply (at_most_trans Good). now apply of_Q_le.
    - exact (strictly_between (at_most_refl _) MissesBeta Bad).
  Qed.

  (** ** The climb *)

  Definition is_sound_step (is_step : N * N -> N * N -> bool) := forall n c size number : N,
    is_step (n, c) (size, number) = true -> possible size -> good n c < level ->
    forall m d, (n <= m < size)%nat -> ~ is_feasible m d.

  Lemma previous_possible (n : N) : possible n -> possible (N.pred n).
  Proof. apply (smaller_is_possible Model). lia. Qed.

  Lemma step_by_defectives_sound : is_sound_step (is_step_by_defectives near_bad beta).
  Proof.
    intros n c size number. unfold is_step_by_defectives. cbn [fst]. read_tests.
    intros [[_ Misses] _] Possible%previous_possible Under m d Range.
    apply (the_climb Model n c (N.pred size)); [easy | easy | | lia].
    now apply misses_beta_sound.
  Qed.

  Lemma step_by_good_units_sound : counts_units F possible good -> counts_units F possible bad ->
    is_sound_step (is_step_by_good_units near_good near_bad alpha beta).
  Proof.
    intros GoodUnits BadUnits n c size number. unfold is_step_by_good_units. read_tests.
    intros [[MissesBeta OneMore] MissesAlpha] Possible%previous_possible _ m d Range.
    apply (the_climb_by_good_units Model n c (N.pred size)); [easy | easy | easy | | | lia].
    - apply misses_beta_sound; [|easy]. apply (smaller_is_possible Model) with (2 := Possible). lia.
    - replace (N.pred size - n + c)%nat with (N.to_nat number) by lia. now apply misses_alpha_sound.
  Qed.

  Lemma last_step_sound (n c : N) :
    is_least_number near_good fits alpha (n, c) = true -> meets_beta near_bad beta n c = true ->
    none_below n -> minimum_plan is_feasible n c.
  Proof.
    intros (Possible & Under & Over)%least_number_sound MeetsBeta NoneBelow. split.
    - repeat split; auto using meets_beta_sound.
    - intros m d Feasible.
      destruct (le_lt_dec n m) as [Larger | Smaller]; [|now destruct (NoneBelow m d)].
      destruct (le_lt_dec c d) as [Higher | Lower]; [lia|].
      now destruct (number_too_low Model (level := level) (beta := of_Q beta) n c m d Under).
  Qed.

  Lemma climbs_from_least_number {is_step here rest n c} :
    climbs near_good near_bad fits alpha beta is_step here rest n c = true ->
    is_least_number near_good fits alpha here = true.
  Proof. destruct rest; cbn [climbs]; now intros [Least _]%andb_true_iff. Qed.

  Lemma climbs_sound is_step rest (n c : N) : is_sound_step is_step -> forall here : N * N,
    climbs near_good near_bad fits alpha beta is_step here rest n c = true ->
    none_below (fst here) -> minimum_plan is_feasible n c.
  Proof.
    intros Sound. induction rest as [|[size number] rest IH]; intros [m d]; cbn [climbs fst snd]; read_tests.
    - intros [Least [[-> ->] MeetsBeta]]. now apply last_step_sound.
    - intros [(_ & Under & _)%least_number_sound [Step Rest]] NoneBelow.
      destruct (least_number_sound size number (climbs_from_least_number Rest)) as [Possible _].
      apply (IH _ Rest). intros k e Smaller. destruct (le_lt_dec m k) as [AtMost | MoreThan].
      + now apply (Sound m d size number).
      + now apply NoneBelow.
  Qed.

  Theorem check_sound given (n c : N) :
    (by_good_units given = true -> counts_units F possible good /\ counts_units F possible bad) ->
    check near_good near_bad fits alpha beta given n c = true -> minimum_plan is_feasible n c.
  Proof.
    destruct given as [version [m d] [|first rest]]; unfold check; cbn [steps bound by_good_units fst]; [easy|].
    read_tests. intros Units [[[Least Bound] Start] Climbs].
    apply climbs_sound with (2 := Climbs).
    - destruct version; [now apply step_by_good_units_sound; apply Units | apply step_by_defectives_sound].
    - rewrite Start, N2Nat.inj_succ. now apply (bound_sound m d).
  Qed.

  (** ** A number that no size makes feasible, for the counterexample to Theorem 3.1 *)

  Lemma never_feasible (c size : N) : possible size ->
    one_less_misses_alpha near_good alpha size (N.succ c) = true -> misses_beta near_bad beta (N.pred size) c = true ->
    forall m, ~ is_feasible m c.
  Proof.
    intros Possible MissesAlpha MissesBeta m. destruct (le_lt_dec size m) as [AtMost | MoreThan].
    - apply (number_too_low Model size (N.succ c)); [|easy | lia].
      now apply misses_alpha_sound.
    - apply previous_possible in Possible.
      apply (number_too_high Model (N.pred size) c); [easy | | lia | easy].
      now apply misses_beta_sound.
  Qed.
End Soundness.

Arguments check_sound {F possible good bad} Model {near_good near_bad fits alpha beta}.
Arguments never_feasible {F possible good bad} Model near_good near_bad alpha beta.
