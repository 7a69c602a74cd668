(** * Intervals for T_n, and the level p* at which the critical length is found *)

From Coq Require Import List NArith QArith Qreals Reals Ranalysis5 Psatz.
From Lotproof Require Import SpecMurphy Checker Tails Enclosures Intervals Settle Runs.
Local Open Scope R_scope.

(** T_n, T_(n-1), and so on back, by A1 to A3. *)
Definition history (g : grid) (i : N) (p : interval g) (more : N) : list (interval g) :=
  let back := N.to_nat i in
  let clears := raised g (less g (exact g 1) p) i in
  let factor := multiplied g p clears in
  N.iter more (fun last => less g (nth 0 last None) (multiplied g factor (nth back last None)) :: last)
    (less g (exact g 1) clears :: repeat (exact g 1) back).

Definition no_run_interval (g : grid) (n i : N) (p : interval g) : interval g :=
  if (i =? 0)%N then None else if (n <? i)%N then exact g 1 else nth 0 (history g i p (n - i)) None.

Lemma history_inside g i j a p more : N.to_nat i = S j -> inside g a p -> forall k, (k <= S j + N.to_nat more)%nat ->
  inside g (nth k (history g i a more) None) (no_run (S j + N.to_nat more - k) (S j) p).
Proof.
  intros Length Level. assert (Clears : inside g (raised g (less g (exact g 1) a) i) ((1 - p) ^ S j)).
  { rewrite <- Length. find_bounds. }
  unfold history. rewrite Length. induction more as [|more IH] using N.peano_ind; intros [|k] Within.
  - replace (S j + _ - 0)%nat with (S j) by lia. rewrite murphy_A2. apply less_inside; [apply exact_inside | easy].
  - rewrite murphy_A1 by lia. cbn [N.iter nth].
    rewrite nth_indep with (d' := exact g 1), nth_repeat by (rewrite repeat_length; lia). apply exact_inside.
  - rewrite N.iter_succ. replace (S j + _ - 0)%nat with (S (S j + N.to_nat more - 0)) by lia.
    rewrite murphy_A3 by lia. apply less_inside; [apply IH; lia|].
    apply multiplied_inside; [now apply multiplied_inside | rewrite Nat.sub_0_r; apply IH; lia].
  - rewrite N.iter_succ. replace (S j + _ - S k)%nat with (S j + N.to_nat more - k)%nat by lia. apply IH. lia.
Qed.

Lemma no_run_inside g n i a p : inside g a p -> inside g (no_run_interval g n i a) (no_run (N.to_nat n) (N.to_nat i) p).
Proof.
  intros Level. unfold no_run_interval. destruct (N.eqb_spec i 0) as [Zero | Positive]; [easy|].
  destruct (N.to_nat i) as [|j] eqn:Length; [lia|]. destruct (N.ltb_spec n i) as [Few | Many].
  - rewrite murphy_A1 by lia. apply exact_inside.
  - replace (N.to_nat n) with (S j + N.to_nat (n - i) - 0)%nat by lia. apply history_inside; easy || lia.
Qed.

Lemma no_run_order m n i p : 0 <= p <= 1 -> (1 <= i)%nat -> (m <= n)%nat -> no_run n i p <= no_run m i p.
Proof. destruct i as [|j]; [lia | auto using no_run_falls]. Qed.

#[export] Hint Resolve no_run_inside : bounds.
#[export] Hint Extern 1 (no_run ?n ?i ?p <= _) => apply no_run_order; [eassumption | lia | lia] : orders.

(** ** The level *)

Definition falls_smoothly (curve : R -> R) : Prop :=
  continuity curve /\ forall p q, 0 <= p <= q -> q <= 1 -> curve q <= curve p.

Lemma clearing_falls i : falls_smoothly (fun p => (1 - p) ^ i).
Proof. split; [reg | intros p q Order Fraction; apply pow_incr; lra]. Qed.

Lemma repair_falls i f : (0 <= f <= 1)%Q -> falls_smoothly (fun p => (1 - p) * (Q2R f + (1 - Q2R f) * (1 - p) ^ i)).
Proof.
  intros [From%Qle_Rle To%Qle_Rle]. rewrite RMicromega.Q2R_0 in From. rewrite RMicromega.Q2R_1 in To.
  split; [reg|]. intros p q Order Fraction.
  assert (Sign : 0 <= (1 - q) ^ i) by (apply pow_le; lra).
  assert (Powers : (1 - q) ^ i <= (1 - p) ^ i) by (apply pow_incr; lra).
  apply Rmult_le_compat; nra.
Qed.

Theorem level_between g low high curve value (statement : R -> Prop) : falls_smoothly curve ->
  (0 <= Q2R low /\ Q2R low < Q2R high /\ Q2R high <= 1) /\ curve (Q2R high) < Q2R value < curve (Q2R low) ->
  (forall p, 0 <= p <= 1 -> inside g (of_bounds g (Some {| low := low; high := high |})) p -> statement p) ->
  at_the_level curve value statement.
Proof.
  intros [Continuous Falls] [Ends Sides] Holds. split.
  - destruct (IVT (fun p => Q2R value - curve p) (Q2R low) (Q2R high)) as (p & Between & Root); try lra.
    + apply (continuity_minus (fun _ => Q2R value)); [now apply continuity_const | easy].
    + exists p. lra.
  - intros p Level Root. apply Holds, between_inside; [easy|]. cbn [Checker.low Checker.high].
    split; apply Rnot_lt_le; intros Outside; [generalize (Falls p (Q2R low)) | generalize (Falls (Q2R high) p)]; lra.
Qed.

(** [falling] is one of the two lemmas above, and p* lies between [low] and [high]. *)
Ltac at_the_level_between low high falling work :=
  apply (level_between (grid_of work) low high);
    [apply falling; condition | settle work | intros p Level Near; settle work].
