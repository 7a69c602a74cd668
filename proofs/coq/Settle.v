(** * The proof of a claim, by its form

    [settle work] takes a claim apart, down to comparisons of two numbers. For each it finds bounds, and leaves their
    computation to Qed. So a false claim fails there, and nothing is searched for. *)

From Coq Require Import Bool NArith QArith Reals Psatz.
From Lotproof Require Import Spec SpecAnswers Arithmetic Tails Binomial Hypergeometric Poisson Lots Search Enclosures
  Intervals PoissonBounds Detection.
Local Open Scope Q_scope.

Ltac compute_at_Qed := vm_cast_no_check (eq_refl true).

(** ** That a statement is monotone *)

Lemma at_most_kept x y q : y <= x -> x <= q -> y <= q.
Proof. lra. Qed.

Lemma at_least_kept x y q : x <= y -> q <= x -> q <= y.
Proof. lra. Qed.

Lemma below_kept x y q : y <= x -> x < q -> y < q.
Proof. lra. Qed.

Lemma above_kept x y q : x <= y -> q < x -> q < y.
Proof. lra. Qed.

Lemma real_at_least_kept x y q : (x <= y -> q <= x -> q <= y)%R.
Proof. lra. Qed.

Lemma real_above_kept x y q : (x <= y -> q < x -> q < y)%R.
Proof. lra. Qed.

Lemma every_lot_kept (among one other : nat -> Prop) lot : (forall d, (d <= lot)%nat -> one d -> other d) ->
  (forall d, (d <= lot)%nat -> among d -> one d) -> forall d, (d <= lot)%nat -> among d -> other d.
Proof. auto. Qed.

(** A condition of an order: on whole numbers, on given rationals, or on levels that are known to be in order. *)
Ltac condition :=
  lazymatch goal with
  | |- _ /\ _ => apply conj; condition
  | |- (_ <= _)%nat => lia
  | |- _ => first [apply Qle_bool_iff; vm_compute; reflexivity | lra | apply product_le; condition |
                   apply Qmult_le_0_compat; condition]
  end.

Create HintDb orders discriminated.
#[export] Hint Constants Opaque : orders.
#[export] Hint Extern 1 (binomial_cdf ?c ?n ?p <= _) => apply binomial_order; condition : orders.
#[export] Hint Extern 1 (hypergeometric_cdf ?c ?n ?lot ?d <= _) => apply hypergeometric_order; condition : orders.
#[export] Hint Extern 1 (poisson_cdf ?c (Q2R _) <= _)%R => apply poisson_order; condition : orders.
#[export] Hint Extern 1 (poisson_cdf ?c (INR _ * _) <= _)%R => apply poisson_sample_order; condition : orders.
#[export] Hint Extern 1 (found_at_most ?r ?c ?n ?lot ?d <= _)%R => apply found_order; condition : orders.

Ltac ordered := typeclasses eauto with orders.

(** Proves that one form of a statement gives another, in which a count, a size or a level has moved. *)
Ltac kept :=
  cbv beta;
  lazymatch goal with
  | |- _ /\ _ -> _ =>
      let Fits := fresh "Fits" in let Holds := fresh "Holds" in
      intros [Fits Holds]; apply conj; [lia | revert Holds; kept]
  | |- ?every ?lot ?p ?one -> ?every ?lot ?p ?other =>
      let d := fresh "d" in let Possible := fresh "Possible" in
      refine (every_lot_kept _ one other lot _); intros d Possible; kept
  | |- _ <= ?q -> _ <= ?q => simple apply at_most_kept; ordered
  | |- ?q <= _ -> ?q <= _ => simple apply at_least_kept; ordered
  | |- _ < ?q -> _ < ?q => simple apply below_kept; ordered
  | |- ?q < _ -> ?q < _ => simple apply above_kept; ordered
  | |- (?x <= ?q -> ?y <= ?q)%R => refine (Rle_trans y x q _); ordered
  | |- (?q <= ?x -> ?q <= ?y)%R => simple apply real_at_least_kept; ordered
  | |- (?q < ?x -> ?q < ?y)%R => simple apply real_above_kept; ordered
  end.

(** ** That it holds *)

Lemma not_both (A B : Prop) : (A -> ~ B) -> ~ (A /\ B).
Proof. tauto. Qed.

Lemma by_the_same {A B : Prop} : (A <-> B) -> B -> A.
Proof. tauto. Qed.

Lemma not_by_the_same {A B : Prop} : (A <-> B) -> ~ B -> ~ A.
Proof. tauto. Qed.

(** Proves that the lot at the boundary decides for all. *)
Ltac at_the_boundary :=
  let fewer := fresh "fewer" in let more := fresh "more" in let Lots := fresh "Lots" in
  lazymatch goal with
  | |- every_lot_up_to ?lot ?p ?statement <-> _ => apply every_lot_up_to_iff
  | |- every_lot_from ?lot ?p ?statement <-> _ => apply every_lot_from_iff
  end; [compute_at_Qed | intros fewer more Lots; kept].

Ltac settle work :=
  let compare lemma := simple eapply lemma; [find_bounds .. | compute_at_Qed] in
  cbv beta zeta;
  lazymatch goal with
  | |- _ /\ _ => apply conj; settle work
  | |- _ = 0%N \/ _ => first [left; reflexivity | right; settle work]
  | |- ~ (_ /\ _) => let Fits := fresh "Fits" in apply not_both; intros Fits; first [exfalso; lia | settle work]
  | |- (_ <= _)%nat => lia
  | |- @eq N ?m ?n => apply N.eqb_eq; compute_at_Qed

  | |- _ <= _ => compare (surely_at_most work)
  | |- _ < _ => compare (surely_less work)
  | |- _ == _ => apply Qle_antisym; settle work
  | |- ~ _ <= _ => apply Qlt_not_le; settle work
  | |- ~ _ < _ => apply Qle_not_lt; settle work
  | |- rounds_to ?x ?printed => compare (surely_rounds work)

  | |- (_ <= _)%R => compare (really_at_most (grid_of work))
  | |- (_ < _)%R => compare (really_less (grid_of work))
  | |- @eq R ?x ?y => apply Rle_antisym; settle work
  | |- ~ (_ <= _)%R => apply Rlt_not_le; settle work
  | |- ~ (_ < _)%R => apply Rle_not_lt; settle work
  | |- real_rounds_to ?x ?printed => compare (really_rounds (grid_of work))

  | |- least ?statement ?n => apply least_by_two_sides; [intros m k Order; kept | settle work ..]
  | |- greatest ?statement ?n => apply greatest_by_two_sides; [intros m k Order; kept | settle work ..]
  | |- begins_at ?is_level ?statement ?printed =>
      apply begins_by_two_sides; unfold is_fraction, is_rate; [intros low high Low High Order; kept | settle work ..]
  | |- ~ ?every ?lot ?p ?statement => eapply not_by_the_same; [at_the_boundary | settle work]
  | |- ?every ?lot ?p ?statement => eapply by_the_same; [at_the_boundary | settle work]
  end.

(** For an auditor's plan, by the sizes that its search passed through. *)
Ltac climb_through steps work :=
  apply least_by_climbing with steps; [intros m k d e Sizes Counts; kept | cbv [passes_over]; settle work].
