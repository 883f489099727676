(** Inequalities over whole numbers that are not negative: sums, rounding, branching and weak
    duality. *)

From Earwitness Require Export Tables.

(** Variables with their coefficients. One that is listed twice has the sum of both. *)
Definition form := list (positive * Z).

Definition term_value (z : positive -> Z) (term : positive * Z) : Z := snd term * z (fst term).

Definition value (t : form) (z : positive -> Z) : Z := sum (term_value z) t.

Lemma value_nil z : value [] z = 0.
Proof. reflexivity. Qed.

Lemma value_cons variable c t z : value ((variable, c) :: t) z = value t z + c * z variable.
Proof. apply Z.add_comm. Qed.

Definition add_terms {A} (variable : A -> positive) (c : A -> Z) (items : list A) (t : form)
    : form :=
  fold_left (fun t a => (variable a, c a) :: t) items t.

Lemma value_add_terms {A} (variable : A -> positive) c z items : forall t,
  value (add_terms variable c items t) z = value t z + sum (fun a => c a * z (variable a)) items.
Proof.
  unfold add_terms; induction items as [|a r IH]; cbn [fold_left sum]; intros;
    rewrite ?IH, ?value_cons; lia.
Qed.

Definition not_negative (t : form) : Prop := forall term, In term t -> 0 <= snd term.

Lemma add_terms_not_negative {A} (variable : A -> positive) c items t :
  (forall a, In a items -> 0 <= c a) -> not_negative t ->
    not_negative (add_terms variable c items t).
Proof. intros C; apply fold_invariant; intros s a Ha N term [<- | H]; simpl; auto. Qed.

Lemma value_not_negative t z : (forall v, 0 <= z v) -> not_negative t -> 0 <= value t z.
Proof. intros Z N; apply sum_nonneg; intros term H; apply Z.mul_nonneg_nonneg; auto. Qed.

(** * Sums of forms, with one coefficient for each variable *)

Definition tally := table Z.

Definition tally_value (t : tally) (z : positive -> Z) : Z := table_sum (term_value z) t.

Lemma value_entries t z : value (entries t []) z = tally_value t z.
Proof. unfold value; rewrite sum_entries; apply Z.add_0_r. Qed.

Definition enter (times : Z) (f : form) (t : tally) : tally :=
  fold_left (fun t (term : positive * Z) =>
    let (variable, c) := term in change 0 (fun old => old + times * c) t variable) f t.

Lemma value_enter times z f : forall t,
  tally_value (enter times f t) z = tally_value t z + times * value f z.
Proof.
  unfold enter, tally_value; induction f as [|[v c] r IH]; cbn [fold_left]; intros t.
  - rewrite value_nil; lia.
  - rewrite IH, value_cons, (table_sum_change _ _ _ _ (times * c * z v));
      intros; unfold term_value; cbn [fst snd]; lia.
Qed.

Lemma get_enter k f : forall t,
  get 0 (enter 1 f t) k = get 0 t k + value f (fun v => Z.b2z (k =? v)%positive).
Proof.
  unfold enter; induction f as [|[v c] r IH]; cbn [fold_left]; intros t; [rewrite value_nil; lia|].
  rewrite IH, value_cons, get_change, (Pos.eqb_sym v); destruct (k =? v)%positive; cbn [Z.b2z]; lia.
Qed.

(** * Rows *)

Record row := Row { coefficients : form; at_least : Z }.

Definition obeys (z : positive -> Z) (r : row) : Prop := at_least r <= value (coefficients r) z.

(** What a rule gives when its conditions fail. *)
Definition nothing : row := Row [] 0.

Lemma obeys_nothing z : obeys z nothing.
Proof. now unfold obeys. Qed.

Definition obeys_all (z : positive -> Z) (rows : table row) : Prop :=
  forall k, obeys z (get nothing rows k).

(** A sum of rows. *)
Record combination := Combination { left_side : tally; right_side : Z }.

Definition slack (z : positive -> Z) (s : combination) : Z :=
  tally_value (left_side s) z - right_side s.

Definition add_row (times : Z) (r : row) (s : combination) : combination :=
  Combination (enter times (coefficients r) (left_side s)) (right_side s + times * at_least r).

Lemma slack_add_row z times r s : 0 <= times -> obeys z r ->
  slack z s <= slack z (add_row times r s).
Proof. unfold obeys, slack; cbn [add_row left_side right_side]; rewrite value_enter; nia. Qed.

(** Each term is the number of a row, and its multiplier. *)
Definition add_rows (rows : table row) (terms : list (positive * positive)) (s : combination)
    : combination :=
  fold_left (fun s term => add_row (Zpos (snd term)) (get nothing rows (fst term)) s) terms s.

Lemma slack_add_rows z rows terms s : obeys_all z rows ->
  slack z s <= slack z (add_rows rows terms s).
Proof.
  intros R; unfold add_rows; apply fold_invariant; [|lia]; intros s' term _ L.
  apply (Z.le_trans _ _ _ L), slack_add_row; auto with zarith.
Qed.

Definition round_up (a : Z) (d : positive) : Z := (a + Zpos d - 1) / Zpos d.

Lemma round_up_spec a d : a <= Zpos d * round_up a d < a + Zpos d.
Proof. unfold round_up; Z.div_mod_to_equations; lia. Qed.

Definition rounded (rows : table row) (terms : list (positive * positive)) (d : positive) : row :=
  let s := add_rows rows terms (Combination Tip 0) in
  Row (add_terms fst (fun term => round_up (snd term) d) (entries (left_side s) []) [])
    (round_up (right_side s) d).

Theorem obeys_rounded z rows terms d : (forall v, 0 <= z v) -> obeys_all z rows ->
  obeys z (rounded rows terms d).
Proof.
  intros Z R; apply (slack_add_rows z rows terms (Combination Tip 0)) in R.
  unfold rounded, obeys; set (s := add_rows _ _ _) in *; cbn [coefficients at_least].
  change (0 <= tally_value (left_side s) z - right_side s) in R.
  rewrite <- value_entries in R; rewrite value_add_terms, value_nil; set (divided := sum _ _).
  assert (Up : value (entries (left_side s) []) z <= Zpos d * divided).
  { unfold divided; rewrite <- sum_scale; apply sum_le; intros [v c] _; unfold term_value.
    cbn [fst snd]; assert (U := round_up_spec c d); specialize (Z v); nia. }
  assert (U := round_up_spec (right_side s) d); nia.
Qed.

(** * Leaves *)

(** The objective is [costs], less the slack of the row [gains]. *)
Record objective := Objective { costs : form; gains : row }.

Definition objective_value (o : objective) (z : positive -> Z) : Z :=
  value (costs o) z - value (coefficients (gains o)) z + at_least (gains o).

(** Its slack is the objective, negated. *)
Definition negated (o : objective) : combination :=
  add_row 1 (gains o) (Combination (enter (-1) (costs o) Tip) 0).

(** The variables that are known to be above 0, or not to be. *)
Definition case := list (positive * bool).

Definition applies (z : positive -> Z) (c : case) : Prop :=
  forall v b, In (v, b) c -> (0 <? z v) = b.

(** What is known of a variable is a row, which takes away its coefficient if that helps. *)
Definition assume (s : combination) (known : positive * bool) : combination :=
  let (v, is_positive) := known in
  let c := get 0 (left_side s) v in
  if is_positive then add_row (0 - Z.min c 0) (Row [(v, 1)] 1) s
  else add_row (c - Z.min c 0) (Row [(v, -1)] 0) s.

Definition in_range (most z : positive -> Z) : Prop := forall v, 0 <= z v <= most v.

Definition greatest (most : positive -> Z) (t : tally) : Z :=
  total (fun term : positive * Z => let (v, c) := term in if 0 <? c then c * most v else 0)
    (entries t []).

Lemma below_greatest most z t : in_range most z -> tally_value t z <= greatest most t.
Proof.
  intros R; unfold greatest; rewrite <- value_entries, total_sum; apply sum_le; intros [v c] _.
  specialize (R v); unfold term_value; cbn [fst snd]; destruct (Z.ltb_spec 0 c); nia.
Qed.

(** [start] is the negated objective. *)
Definition leaf_bound most (start : combination) (rows : table row) (c : case) terms
    (scale : positive) : Z :=
  let s := Combination (scaled (Zpos scale) (left_side start)) (Zpos scale * right_side start) in
  let summed := fold_left assume c (add_rows rows terms s) in
  round_up (right_side summed - greatest most (left_side summed)) scale.

Theorem weak_duality most o rows c terms scale z :
  in_range most z -> obeys_all z rows -> applies z c ->
  leaf_bound most (negated o) rows c terms scale <= objective_value o z.
Proof.
  intros Range R A; unfold leaf_bound; set (s := Combination _ _); set (summed := fold_left _ _ _).
  assert (Start : slack z s = Zpos scale * - objective_value o z).
  { unfold slack, s, tally_value; cbn [left_side right_side].
    rewrite table_sum_scaled by (intros; unfold term_value; cbn [fst snd]; lia).
    fold (tally_value (left_side (negated o)) z); unfold objective_value.
    cbn [negated add_row left_side right_side]; rewrite !value_enter.
    change (tally_value Tip z) with 0; lia. }
  assert (Sum : slack z s <= slack z summed).
  { unfold summed; apply fold_invariant; [|now apply slack_add_rows]; intros s' [v b] Hv L.
    apply (Z.le_trans _ _ _ L); apply A in Hv; destruct b; facts; apply slack_add_row; try lia.
    all: unfold obeys; cbn [coefficients at_least]; rewrite value_cons, value_nil; lia. }
  assert (G := below_greatest most z (left_side summed) Range); unfold slack at 2 in Sum.
  assert (U := round_up_spec (right_side summed - greatest most (left_side summed)) scale); nia.
Qed.

(** * Branch trees *)

Inductive node :=
| Branch (variable : positive)
| Leaf (terms : list (positive * positive)) (scale : positive).

(** The nodes come in preorder, and [open] holds the cases that still need a proof. *)
Fixpoint closes most (start : combination) (rows : table row) (bound : Z) (nodes : list node)
    (open : list case) : bool :=
  match nodes, open with
  | _, [] => true
  | [], _ => false
  | Branch v :: later, c :: rest =>
      closes most start rows bound later (((v, false) :: c) :: ((v, true) :: c) :: rest)
  | Leaf terms scale :: later, c :: rest =>
      if bound <=? leaf_bound most start rows c terms scale
      then closes most start rows bound later rest else false
  end.

(** No variable is above its [most]. *)
Definition proves most (o : objective) (rows : table row) (bound : Z) (nodes : list node) : bool :=
  closes most (negated o) rows bound nodes [[]].

Theorem branch_and_bound most o rows bound nodes z :
  in_range most z -> obeys_all z rows -> proves most o rows bound nodes = true ->
  bound <= objective_value o z.
Proof.
  intros Range R; unfold proves; set (open := [[]]).
  assert (A : Exists (applies z) open) by (left; intros ? ? []); revert A; generalize open.
  induction nodes as [|[v | terms scale] later IH]; intros [|c rest] A; cbn [closes];
    try discriminate; try (now inversion A); apply Exists_cons in A.
  - apply IH; destruct A as [A | A]; auto.
    destruct (0 <? z v) eqn:E; [right|]; left; intros w b [[= <- <-] | H]; auto.
  - destruct (_ <=? _) eqn:L; [facts | discriminate]; destruct A as [A | A]; [|now apply IH].
    assert (W := weak_duality most o rows c terms scale z Range R A); lia.
Qed.
