(** * Intervals for a plan with several stages

    The outcomes of the undecided counts are tabulated from the last stage back. *)

From Coq Require Import List NArith QArith Qreals Reals Psatz.
From Lotproof Require Import Spec SpecAnswers SpecStages Series Tails Poisson Enclosures Intervals PoissonBounds Sums.
Local Open Scope R_scope.

Section Stages.
  Variable g : grid.

  (** f at so many counts from [first], each computed once. *)
  Definition tabulated (f : N -> interval g) (first counts : N) : N -> interval g :=
    let table := map (fun j => f (first + N.of_nat j)%N) (seq 0 (N.to_nat counts)) in
    fun total => if (first <=? total)%N then nth (N.to_nat (total - first)) table None else None.

  Lemma tabulated_inside f first counts total x : inside g (f total) x -> inside g (tabulated f first counts total) x.
  Proof.
    intros Inside. unfold tabulated. destruct (N.leb_spec first total) as [From | Before]; [|easy].
    destruct (N.ltb_spec (total - first) counts) as [Within | Beyond].
    - set (entry := fun j => f (first + N.of_nat j)%N).
      rewrite nth_indep with (d' := entry O), map_nth, seq_nth by (rewrite ?map_length, ?seq_length; lia).
      unfold entry. now replace (first + _)%N with total by lia.
    - rewrite nth_overflow; [easy | rewrite map_length, seq_length; lia].
  Qed.

  (** [below drawn found n c] holds the chance of fewer than c defectives in the next n units. *)
  Definition tails_of (below : N -> N -> N -> N -> interval g) (chance : nat -> nat -> nat -> nat -> R) : Prop :=
    forall drawn found n c,
      inside g (below drawn found n c) (real_sum (chance (N.to_nat drawn) (N.to_nat found) (N.to_nat n)) (N.to_nat c)).

  Variables (below : N -> N -> N -> N -> interval g) (cost reward : Q).

  Definition first_undecided (now : stage) : N := N.min (Z.to_N (accept now + 1)) (reject now).

  Fixpoint outcomes (stages : list stage) (drawn : N) : N -> interval g :=
    match stages with
    | nil => fun _ => exact g 0
    | now :: later =>
        let first := first_undecided now in
        let next := tabulated (outcomes later (drawn + size now)) first (reject now - first) in
        fun found =>
          let accepted := (first - found)%N in
          let undecided := (reject now - found - accepted)%N in
          let tail := tabulated (below drawn found (size now)) accepted (N.succ undecided) in
          let onward j :=
            let k := (accepted + j)%N in multiplied g (less g (tail (N.succ k)) (tail k)) (next (found + k)%N) in
          added g (multiplied g (constant g cost) (exact g (Z.of_N (size now))))
            (added g (multiplied g (tail accepted) (constant g reward)) (summed g onward undecided))
    end.

  Theorem outcomes_inside chance stages : tails_of below chance -> forall drawn found,
    inside g (outcomes stages drawn found) (mean_outcome cost reward chance stages (N.to_nat drawn) (N.to_nat found)).
  Proof.
    intros Tails. induction stages as [|now later IH]; intros drawn found; [apply exact_inside|].
    cbn [outcomes mean_outcome]. apply added_inside; [find_bounds|].
    set (accepted := (first_undecided now - found)%N). set (undecided := (reject now - found - accepted)%N).
    replace (N.to_nat (reject now) - N.to_nat found)%nat with (N.to_nat accepted + N.to_nat undecided)%nat
      by (unfold undecided, accepted, first_undecided; lia).
    rewrite real_sum_split. apply added_inside.
    - eapply inside_equal; [apply multiplied_inside; [apply tabulated_inside, Tails | apply constant_inside]|].
      rewrite <- real_sum_scaled. apply real_sum_ext. intros k Low. unfold accepted, first_undecided in Low.
      now destruct (Z.leb_spec (Z.of_nat (N.to_nat found + k)) (accept now)) as [AtMost | MoreThan]; [|lia].
    - apply summed_inside. intros j Within. unfold undecided, accepted, first_undecided in Within.
      destruct (Z.leb_spec (Z.of_nat (N.to_nat found + (N.to_nat accepted + N.to_nat j))) (accept now)) as [Low | High];
        [unfold accepted, first_undecided in Low; lia|].
      rewrite <- !N2Nat.inj_add. apply multiplied_inside; [|apply tabulated_inside, IH].
      eapply inside_equal; [apply less_inside; apply tabulated_inside, Tails|].
      rewrite N2Nat.inj_succ. cbn [real_sum]. ring.
  Qed.
End Stages.

Lemma acceptance_inside g below chance stages :
  tails_of g below chance -> inside g (outcomes g below 0 1 stages 0 0%N) (acceptance chance stages).
Proof. intros Tails. now apply outcomes_inside. Qed.

Lemma average_sample_inside g below chance stages :
  tails_of g below chance -> inside g (outcomes g below 1 0 stages 0 0%N) (average_sample chance stages).
Proof. intros Tails. now apply outcomes_inside. Qed.

(** ** The three models *)

Lemma binomial_tails work p :
  tails_of (grid_of work) (fun drawn found n c => of_bounds _ (binomial_below work n p c)) (binomial_lots p).
Proof.
  intros drawn found n c. eapply inside_equal; [apply rational_inside_at, binomial_below_surrounds | apply Q2R_sum].
Qed.

Lemma finite_tails work lot defectives :
  tails_of (grid_of work)
    (fun drawn found n c => of_bounds _ (lot_below work n (lot - drawn) (N.min (defectives - found) (lot - drawn)) c))
    (finite_lot lot defectives).
Proof.
  intros drawn found n c. eapply inside_equal; [apply rational_inside_at, lot_below_surrounds|].
  rewrite N2Nat.inj_min, !N2Nat.inj_sub. apply Q2R_sum.
Qed.

Lemma poisson_tails work p :
  tails_of (grid_of work) (fun drawn found n c => poisson_interval work (whole n * p) c) (poisson_lots p).
Proof.
  intros drawn found n c. apply (inside_equal (poisson_below_inside work (whole n * p) c)).
  unfold poisson_lots. rewrite sample_mean, <- whole_count.
  induction (N.to_nat c) as [|k IH]; cbn [real_sum]; [apply poisson_below_0|]. rewrite <- IH, poisson_pmf_is. ring.
Qed.

#[export] Hint Resolve acceptance_inside average_sample_inside binomial_tails finite_tails poisson_tails : bounds.
