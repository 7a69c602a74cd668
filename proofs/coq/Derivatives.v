(** * Rules for derivatives and continuity, by the form of a function *)

From Coq Require Import Reals Psatz.
Local Open Scope R_scope.

Lemma derivative_is {f x one other} : derivable_pt_lim f x one -> one = other -> derivable_pt_lim f x other.
Proof. now intros Derivative <-. Qed.

Lemma derivative_continuous {f x slope} : derivable_pt_lim f x slope -> continuity_pt f x.
Proof. intros Derivative. apply derivable_continuous_pt. now exists slope. Qed.

Lemma mean_value f slope a b : a < b ->
  (forall c, a < c < b -> derivable_pt_lim f c (slope c)) -> (forall c, a <= c <= b -> continuity_pt f c) ->
  exists c, a < c < b /\ f b - f a = slope c * (b - a).
Proof.
  intros Order Derivative Continuous.
  destruct (MVT f id a b (fun c Inside => exist _ (slope c) (Derivative c Inside)) (fun c _ => derivable_pt_id c))
    as (c & Inside & Mean); auto using (derivable_continuous id derivable_id).
  exists c. rewrite derive_pt_id in Mean. cbn in Mean. unfold id in Mean. split; [easy | lra].
Qed.

Lemma stays_constant f a b : a <= b ->
  (forall c, a < c < b -> derivable_pt_lim f c 0) -> (forall c, a <= c <= b -> continuity_pt f c) -> f b = f a.
Proof.
  intros [Order | <-] Derivative Continuous; [|easy].
  destruct (mean_value f (fun _ => 0) a b) as (c & _ & Mean); easy || lra.
Qed.

(** Applies the rules as far as they go, and leaves the derivative of each other function as a goal. *)
Ltac differentiate :=
  lazymatch goal with
  | |- derivable_pt_lim (fun _ => ?c) ?x _ => apply (derivable_pt_lim_const c)
  | |- derivable_pt_lim (fun t => t) ?x _ => apply derivable_pt_lim_id
  | |- derivable_pt_lim (fun t => @?f t + @?g t) ?x _ => apply (derivable_pt_lim_plus f g); differentiate
  | |- derivable_pt_lim (fun t => @?f t - @?g t) ?x _ => apply (derivable_pt_lim_minus f g); differentiate
  | |- derivable_pt_lim (fun t => @?f t * @?g t) ?x _ => apply (derivable_pt_lim_mult f g); differentiate
  | |- derivable_pt_lim (fun t => @?f t / @?g t) ?x _ => apply (derivable_pt_lim_div f g); differentiate
  | |- derivable_pt_lim (fun t => @?f t ^ ?n) ?x _ =>
      apply (derivable_pt_lim_comp f (fun y => y ^ n)); [differentiate | apply derivable_pt_lim_pow]
  | |- derivable_pt_lim (fun t => ?outer (@?f t)) ?x _ =>
      apply (derivable_pt_lim_comp f outer); [differentiate | try apply derivable_pt_lim_atan]
  | |- _ => idtac
  end.

Ltac by_continuity :=
  lazymatch goal with
  | |- continuity_pt (fun _ => ?c) ?x => now apply continuity_pt_const
  | |- continuity_pt (fun t => t) ?x => apply (derivative_continuous (derivable_pt_lim_id x))
  | |- continuity_pt (fun t => @?f t + @?g t) ?x => apply (continuity_pt_plus f g); by_continuity
  | |- continuity_pt (fun t => @?f t - @?g t) ?x => apply (continuity_pt_minus f g); by_continuity
  | |- continuity_pt (fun t => @?f t * @?g t) ?x => apply (continuity_pt_mult f g); by_continuity
  | |- continuity_pt (fun t => @?f t / @?g t) ?x => apply (continuity_pt_div f g); by_continuity
  | |- continuity_pt (fun t => @?f t ^ ?n) ?x =>
      apply (continuity_pt_comp f (fun y => y ^ n));
      [by_continuity | apply (derivative_continuous (derivable_pt_lim_pow _ n))]
  | |- continuity_pt (fun t => ?outer (@?f t)) ?x =>
      apply (continuity_pt_comp f outer); [by_continuity | try apply (derivative_continuous (derivable_pt_lim_atan _))]
  | |- _ => idtac
  end.
