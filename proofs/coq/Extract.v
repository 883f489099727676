(** [check] and [feasibleb] as JSON, for the printer that turns them into Python.

    The printer writes [nat], [positive] and [Z] as Python's integers, and these operations as
    Python's. Each is named by its operator, or by a word that no name in Coq can be. *)

From Coq Require Extraction.
From Earwitness Require Import Check Decide.

Extraction Language JSON.
Unset Extraction AutoInline.
Extraction Inline andb orb fst snd.

Extract Inlined Constant Z.add => "+".
Extract Inlined Constant Z.sub => "-".
Extract Inlined Constant Z.mul => "*".
Extract Inlined Constant Z.div => "//".
Extract Inlined Constant Z.min => "#min".
Extract Inlined Constant Z.eqb => "==".
Extract Inlined Constant Z.leb => "<=".
Extract Inlined Constant Z.ltb => "<".
Extract Inlined Constant Pos.add => "+".
Extract Inlined Constant Pos.mul => "*".
Extract Inlined Constant Pos.min => "#min".
Extract Inlined Constant Pos.max => "#max".
Extract Inlined Constant Pos.eqb => "==".
Extract Inlined Constant Pos.ltb => "<".

Extraction "check.json" check.
Extraction "feasibleb.json" feasibleb.
