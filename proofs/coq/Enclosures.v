(** * Bounds on the rational probabilities

    They need no axiom, and with no rounding they decide a tie. [None] is no bound at all. *)

From Coq Require Import Bool NArith QArith Psatz.
From Lotproof Require Import Spec SpecAnswers Arithmetic Checker Series Tails Binomial Hypergeometric.
Local Open Scope Q_scope.

(** [work] only tells the rules below how hard to work. *)
Definition surrounds (work : effort) (bounds : option enclosure) (x : Q) : Prop :=
  match bounds with Some e => low e <= x <= high e | None => True end.

Definition point (x : Q) : option enclosure := Some {| low := x; high := x |}.

Definition difference (a b : option enclosure) : option enclosure :=
  match a, b with
  | Some a, Some b => Some {| low := low a - high b; high := high a - low b |}
  | _, _ => None
  end.

Lemma point_surrounds work x : surrounds work (point x) x.
Proof. cbn. lra. Qed.

Lemma difference_surrounds work a b x y :
  surrounds work a x -> surrounds work b y -> surrounds work (difference a b) (x - y).
Proof. destruct a, b; cbn [surrounds difference low high]; easy || lra. Qed.

Lemma surrounds_equal {work a x y} : surrounds work a x -> x == y -> surrounds work a y.
Proof. destruct a; cbn [surrounds]; easy || lra. Qed.

(** ** P(X < c) *)

Definition binomial_below (work : effort) (n : N) (p : Q) (c : N) : option enclosure :=
  if Qle_bool 0 p && Qle_bool p 1 then Some (binomial_tail work p n c) else None.

Definition lot_below (work : effort) (n lot defectives c : N) : option enclosure :=
  if (defectives <=? lot)%N && (n <=? lot)%N then Some (lot_tail work lot defectives n c) else None.

Lemma binomial_below_surrounds work n p c :
  surrounds work (binomial_below work n p c) (sum (binomial_mass p (N.to_nat n)) (N.to_nat c)).
Proof.
  unfold binomial_below. destruct (_ && _) eqn:Range; [|easy]. revert Range. read_tests. apply binomial_tail_sound.
Qed.

Lemma lot_below_surrounds work n lot defectives c :
  surrounds work (lot_below work n lot defectives c)
    (sum (lot_mass (N.to_nat lot) (N.to_nat defectives) (N.to_nat n)) (N.to_nat c)).
Proof.
  unfold lot_below. destruct (_ && _) eqn:Range; [|easy]. revert Range. read_tests.
  intros [Possible Fits]. now apply lot_tail_sound.
Qed.

(** ** P(X <= c) and P(X = c) *)

Definition at_exactly (below : N -> option enclosure) (c : N) := difference (below (N.succ c)) (below c).

Lemma at_exactly_surrounds {work below} pmf c : (forall k, surrounds work (below k) (sum pmf (N.to_nat k))) ->
  surrounds work (at_exactly below c) (pmf (N.to_nat c)).
Proof.
  intros Below. eapply surrounds_equal; [apply difference_surrounds; apply Below|].
  rewrite N2Nat.inj_succ. cbn [sum]. ring.
Qed.

Lemma binomial_cdf_surrounds work c n p :
  surrounds work (binomial_below work n p (N.succ c)) (binomial_cdf (N.to_nat c) (N.to_nat n) p).
Proof. unfold binomial_cdf. rewrite <- N2Nat.inj_succ. apply binomial_below_surrounds. Qed.

Lemma binomial_pmf_surrounds work c n p :
  surrounds work (at_exactly (binomial_below work n p) c) (binomial_pmf (N.to_nat c) (N.to_nat n) p).
Proof. apply (at_exactly_surrounds (binomial_mass p (N.to_nat n))), binomial_below_surrounds. Qed.

Lemma lot_cdf_surrounds work c n lot defectives :
  surrounds work (lot_below work n lot defectives (N.succ c))
    (hypergeometric_cdf (N.to_nat c) (N.to_nat n) (N.to_nat lot) (N.to_nat defectives)).
Proof. unfold hypergeometric_cdf. rewrite <- N2Nat.inj_succ. apply lot_below_surrounds. Qed.

Lemma lot_pmf_surrounds work c n lot defectives :
  surrounds work (at_exactly (lot_below work n lot defectives) c)
    (hypergeometric_pmf (N.to_nat c) (N.to_nat n) (N.to_nat lot) (N.to_nat defectives)).
Proof.
  apply (at_exactly_surrounds (lot_mass (N.to_nat lot) (N.to_nat defectives) (N.to_nat n))), lot_below_surrounds.
Qed.

(** ** What bounds decide *)

Definition in_order (test : Q -> Q -> bool) (a b : option enclosure) : bool :=
  match a, b with Some a, Some b => test (high a) (low b) | _, _ => false end.

Definition rounds (a : option enclosure) (printed : Q) : bool :=
  in_order Qle_bool (point (printed - half_unit printed)) a &&
  in_order Qle_bool a (point (printed + half_unit printed)).

Lemma surely_at_most work a b x y : surrounds work a x -> surrounds work b y -> in_order Qle_bool a b = true -> x <= y.
Proof. destruct a, b; try easy. cbn [surrounds in_order]. read_tests. lra. Qed.

Lemma surely_less work a b x y : surrounds work a x -> surrounds work b y -> in_order Qlt_bool a b = true -> x < y.
Proof. destruct a, b; try easy. cbn [surrounds in_order]. read_tests. lra. Qed.

Lemma surely_rounds work a x printed : surrounds work a x -> rounds a printed = true -> rounds_to x printed.
Proof.
  intros Bounds [Low High]%andb_true_iff. split; eapply surely_at_most; eauto using point_surrounds.
Qed.

(** The rules by which bounds are found for an expression. They go by its form, and unfold nothing. *)
Create HintDb bounds discriminated.
#[export] Hint Constants Opaque : bounds.
#[export] Hint Variables Opaque : bounds.
#[export] Hint Resolve binomial_cdf_surrounds binomial_pmf_surrounds lot_cdf_surrounds lot_pmf_surrounds
  difference_surrounds : bounds.
#[export] Hint Resolve point_surrounds | 9 : bounds.

Ltac find_bounds := typeclasses eauto with bounds.
