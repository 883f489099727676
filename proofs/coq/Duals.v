(** A dual proof about one block: regions, rows over them, and a branch tree. *)

From Earwitness Require Export Cores Rows Spurs.

(** Region [region_number] is the region [base] with these sites. A number that is not yet used is
    empty. *)
Record growth := Growth { region_number : positive; base : positive; added : list site }.

Record dual := Dual { growths : list growth; rules : list (positive * rule); nodes : list node }.

Definition regions_of (around : table (list link)) (gs : list growth) : table region :=
  fold_left (fun rs g =>
    put nowhere rs (region_number g) (grow around (get nowhere rs (base g)) (added g))) gs Tip.

Lemma regions_bounded ls gs number : bounds ls (get nowhere (regions_of (incidence ls) gs) number).
Proof.
  revert number; unfold regions_of; apply fold_invariant; [|intros n; apply bounds_nowhere].
  intros rs g _ B n; rewrite get_put; destruct (_ =? _)%positive; auto using bounds_grow.
Qed.

Lemma regions_listed around gs number : lists_its_sites (get nowhere (regions_of around gs) number).
Proof.
  revert number; unfold regions_of; apply fold_invariant; [|discriminate].
  intros rs g _ L n; rewrite get_put; destruct (_ =? _)%positive; auto using grown_lists_its_sites.
Qed.

Definition names_a_link (r : positive * rule) : bool :=
  match snd r with End _ _ => true | _ => false end.

(** The rows are built from the [near] links alone. *)
Definition check_dual (t : task) (near : list link) (f : formulation) (o : objective) (d : dual)
    (bound : Z) : bool :=
  let around := incidence near in
  let named := index name (if existsb names_a_link (rules d) then near else []) in
  let st := Setting t f around named (regions_of around (growths d)) in
  let rows := fold_left (fun rows r => put nothing rows (fst r) (build st rows (snd r)))
    (rules d) Tip in
  proves (most f) o rows bound (nodes d).

Lemma dual_bound t ls near is_far f o d bound x z a :
  NoDup ls -> describes t ls f x z -> amounts_of ls is_far f z a ->
  (forall l, In l near <-> In l ls /\ is_far l = false) ->
  check_dual t near f o d bound = true -> bound <= objective_value o a.
Proof.
  intros Distinct D A Near; apply branch_and_bound; [apply A|].
  apply fold_invariant; [|intros k; apply obeys_nothing].
  intros rows r _ R k; rewrite get_put; destruct (_ =? _)%positive; auto.
  apply (rule_obeyed _ ls _ is_far _ _ _ x z); auto using regions_bounded, regions_listed.
  - intros l; rewrite Near; auto.
  - intros n l E; apply get_index in E as [Hl _]; apply Near; now destruct (existsb _ _).
Qed.

(** * Counting links *)

(** [partners] lists each terminal with another that it is wanted with. *)
Definition check_counting (t : task) (ls : list link) (ss : list site)
    (partners : list (site * site)) (d : dual) (bound : Z) : bool :=
  let terminals := fold_left (fun set p => add_key set (fst p)) partners no_keys in
  let own := Task (failures t) (needed t)
    (fun u v => member terminals u && member terminals v && wanted t u v) in
  let free := select (fun s => negb (member terminals s)) ss [] in
  (0 <? how_many partners)
  && all (fun p =>
       negb (fst p =? snd p)%positive && needed t (fst p) && wanted own (fst p) (snd p)) partners
  && spans t ls && all (fun l => 1 <=? price l) ls
  && check_dual own ls (Core terminals)
       (Objective (ring_links ls)
         (Row (add_terms site_variable (fun _ => 1) free []) (how_many free))) d bound.

Theorem counting_bound t ls ss partners d bound :
  proper ls -> NoDup ss -> (forall s, In s ss -> needed t s = true) ->
  check_counting t ls ss partners d bound = true -> bounded t ls bound.
Proof.
  unfold check_counting; rewrite !how_many_size.
  replace (fold_left _ partners no_keys) with (set_of (map fst partners)).
  2: { unfold set_of, add_all; generalize no_keys; induction partners; simpl; auto. }
  set (terminals := set_of _); set (own := Task _ _ _);
    intros P Distinct Needed C picked [Joined Safe].
  apply andb_prop in C as [C Proof]; apply andb_prop in C as [C Prices];
    apply andb_prop in C as [C Spans].
  apply andb_prop in C as [Some Partners].
  assert (Partner : forall s, member terminals s = true ->
    needed t s = true /\ exists p, s <> p /\ wanted own s p = true).
  { intros s T; apply member_set_of, in_map_iff in T as (p & <- & Hp);
      apply (all_in Partners) in Hp.
    apply andb_prop in Hp as []; facts; eauto. }
  assert (Anchored : anchored own ss (member terminals) (map fst partners)).
  { split; auto; [apply member_set_of | | apply Partner | simpl; intros; now facts].
    destruct partners as [|p r]; [discriminate|]; exists (fst p); apply member_set_of; now left. }
  transitivity (spanning_size ls ss picked (needed t)).
  2: { unfold spanning_size, count;
         rewrite (sum_ext _ (fun _ => 0) ss), sum_const by (intros s Hs; now rewrite Needed).
       rewrite Z.add_0_r; apply sum_le; intros l Hl; apply (all_in Prices) in Hl; facts;
         now destruct (picked l). }
  apply (tight_suffices own ls ss (member terminals)).
  2: { split; auto;
         [apply Partner | intros l s []; now apply (spans_end t ls) | simpl; intros; facts; auto]. }
  intros x y Tight; destruct (assignment ls x x x y P) as (z & Y & X).
  eapply Z.le_trans; [eapply (dual_bound _ ls _ (fun _ => false) _ _ _ _ x z (bits z));
    [| | | | exact Proof]|].
  - now apply proper_distinct.
  - destruct (proj1 Tight) as [Terminals Ends Piece Pairs]; unfold describes; setoid_rewrite Y.
    repeat split; auto; [apply X | | apply Anchored |].
    + now apply (core_degree _ _ _ _ _ Anchored).
    + now apply (core_reaches_terminal _ _ _ _ _ Anchored).
  - split; [intros v; apply b2z_range | easy | easy |]; intros s.
    unfold count; cbn [andb]; now rewrite sum_const.
  - tauto.
  - unfold objective_value, spanning_size, ring_links; cbn [costs gains coefficients at_least].
    rewrite !value_add_terms, value_nil; set (free := select _ _ _).
    rewrite (sum_ext _ (fun l => Z.b2z (x l)) ls) by (intros l Hl; rewrite (proj1 (X l Hl)); lia);
      fold (count x ls).
    enough (size free <= count (fun s => negb (y s)) ss + sum (fun s =>
      1 * Z.b2z (z (site_variable s))) free) by lia.
    rewrite <- (Z.mul_1_l (size free)), <- sum_const; unfold free, count.
    rewrite select_filter, app_nil_r, !sum_rev, !sum_filter, <- sum_add; apply sum_le; intros s _.
    rewrite Y; now destruct (member terminals s), (y s).
Qed.

(** * Pricing links *)

Definition prices (ls : list link) : form :=
  add_terms back_variable price ls
    (add_terms forth_variable price ls (add_terms ring_variable price ls [])).

Lemma prices_not_negative ls : proper ls -> not_negative (prices ls).
Proof. intros [_ Prices]; now repeat apply add_terms_not_negative. Qed.

Lemma value_prices ls a : value (prices ls) a =
  sum (fun l => price l * (a (ring_variable l) + a (forth_variable l) + a (back_variable l))) ls.
Proof.
  unfold prices; rewrite !value_add_terms, value_nil, Z.add_0_l, <- !sum_add.
  apply sum_ext; intros; lia.
Qed.

(** A far link pays the [tolls] of its two ends in place of its price. So a link is far if its price
    covers them, unless its name is in [stay_near]. With no tolls, none is far. *)
Record outskirts := Outskirts { tolls : list (site * positive); stay_near : list positive }.

Definition toll_form (key : site -> positive) (h : outskirts) (t : form) : form :=
  add_terms (fun toll => key (fst toll)) (fun toll => Zpos (snd toll)) (tolls h) t.

Definition is_near (toll : tally) (staying : key_set) (l : link) : bool :=
  (price l <? get 0 toll (one l) + get 0 toll (other l)) || member staying (name l).

Definition near_links (h : outskirts) (ls : list link) : list link :=
  if is_empty (tolls h) then ls
  else select (is_near (enter 1 (toll_form (fun s => s) h []) Tip) (set_of (stay_near h))) ls [].

Lemma far_links h ls : proper ls -> exists is_far : link -> bool,
  (forall l, In l (near_links h ls) <-> In l ls /\ is_far l = false)
  /\ (forall g, sum g (near_links h ls) = sum (fun l => if is_far l then 0 else g l) ls)
  /\ forall l, is_far l = true ->
       sum (fun toll => Zpos (snd toll) * Z.b2z (touches (fst toll) l)) (tolls h) <= price l.
Proof.
  intros P; unfold near_links; destruct (is_empty _); [exists (fun _ => false); intuition easy|].
  set (test := is_near _ _); exists (fun l => negb (test l)); split; [|split].
  - intros l; rewrite in_select, negb_false_iff; simpl; tauto.
  - intros g; rewrite select_filter, app_nil_r, sum_rev, sum_filter; apply sum_ext.
    intros l _; now destruct (test l).
  - intros l Far; apply negb_true_iff, orb_false_elim in Far as [Far _]; apply Z.ltb_ge in Far.
    apply (fun L => Z.le_trans _ _ _ L Far); unfold toll_form.
    rewrite !get_enter, !value_add_terms, !value_nil; cbn [get look].
    rewrite !Z.add_0_l, <- sum_add; apply sum_le; intros [s c] _; unfold touches; cbn [fst snd].
    destruct (one l =? s)%positive, (other l =? s)%positive; cbn [orb Z.b2z]; lia.
Qed.

Definition check_pricing (t : task) (ls : list link) (root : site) (h : outskirts) (d : dual)
    (bound : Z) : bool :=
  let near := near_links h ls in
  needed t root
  && check_dual t near (Rings root (how_many ls - how_many near))
       (Objective (toll_form site_variable h (prices near)) nothing) d bound.

Theorem pricing_bound t ls root h d bound : proper ls -> check_pricing t ls root h d bound = true ->
  bounded t ls bound.
Proof.
  intros P C picked [Joined Safe]; apply andb_prop in C as [Root Proof].
  destruct (far_links h ls P) as (is_far & Near & Sum & Tolls).
  destruct (assignment ls (ring ls picked) (spur ls picked root one) (spur ls picked root other)
    (fun _ => false) P) as (z & Y & X).
  assert (Once : forall l, In l ls -> Z.b2z (z (ring_variable l)) + Z.b2z (z (forth_variable l))
    + Z.b2z (z (back_variable l)) <= Z.b2z (picked l)).
  { intros l Hl; destruct (X l Hl) as (-> & -> & ->); apply charged_once. }
  set (at_site := fun s => count (fun l => is_far l && is_used z l && touches s l) ls).
  set (a := fun v => match v with xI (xI s) => at_site s | _ => Z.b2z (z v) end).
  eapply Z.le_trans;
    [eapply (dual_bound _ ls _ is_far _ _ _ _ (ring ls picked) z a); [| | | | exact Proof]|]; auto.
  - now apply proper_distinct.
  - split; [apply X | split; [auto using safe_by_rings|]]; intros inside s Hs N.
    destruct (reach ls picked root inside s) as [? | (l & Hl & Cross & Spur)]; auto.
    right; exists l; repeat split; auto; destruct (X l Hl) as (_ & Forth & Back).
    unfold leaving, spur, near_end in *; destruct (eqb _ _); congruence.
  - split; [| | easy | easy]; intros [[s | |] | |]; try apply b2z_range; try easy; cbn [a most].
    + split; [apply count_nonneg|]; unfold how_many; rewrite !total_sum, Sum.
      apply Z.le_add_le_sub_r; unfold at_site, count; rewrite <- sum_add; apply sum_le; intros l _.
      now destruct (is_far l), (is_used z l), (touches s l).
    + fold (site_variable s); rewrite Y; apply count_nonneg.
  - unfold objective_value, toll_form; cbn [costs gains nothing coefficients at_least].
    rewrite value_add_terms, value_prices, value_nil, Z.sub_0_r, Z.add_0_r, Sum.
    rewrite (sum_ext _ (fun toll => sum (fun l =>
      Zpos (snd toll) * Z.b2z (is_far l && is_used z l && touches (fst toll) l)) ls) (tolls h))
      by (intros; now rewrite sum_scale).
    rewrite sum_swap, <- sum_add; apply sum_le; intros l Hl.
    specialize (Once l Hl); specialize (Tolls l); apply (no_negative_price _ P) in Hl.
    change (a (ring_variable l)) with (Z.b2z (z (ring_variable l))).
    change (a (forth_variable l)) with (Z.b2z (z (forth_variable l))).
    change (a (back_variable l)) with (Z.b2z (z (back_variable l))).
    destruct (is_far l && is_used z l) eqn:Paid; cbn [andb Z.b2z].
    + apply andb_prop in Paid as [Far Used]; rewrite Far; destruct (picked l); [now apply Tolls|].
      unfold is_used in Used.
      now destruct (z (ring_variable l)), (z (forth_variable l)), (z (back_variable l)).
    + rewrite (sum_ext _ (fun _ => 0)), sum_const by (intros; lia).
      destruct (is_far l), (picked l); cbn [Z.b2z] in Once; nia.
Qed.
