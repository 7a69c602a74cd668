(** * Integers held in machine words, for large plans

    A proof that uses them rests on Coq's axioms for 63-bit arithmetic. *)

From Bignums Require Import BigZ.
From Lotproof Require Import Series.

Definition machine_integers : integers :=
  Build_integers bigZ BigZ.to_Z BigZ.of_Z BigZ.add BigZ.mul BigZ.div BigZ.max BigZ.min
    BigZ.spec_of_Z BigZ.spec_add BigZ.spec_mul BigZ.spec_div BigZ.spec_max BigZ.spec_min.
