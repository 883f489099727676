(** The rows that a proof about one block may use, and why a design obeys them. *)

From Earwitness Require Export Around Linear Merging Tasks.

(** * Variables *)

(** A link of the core, or a ring link. *)
Definition ring_variable (l : link) : positive := xO (xO (name l)).
(** A spur from [one l], and a spur from [other l]. *)
Definition forth_variable (l : link) : positive := xO (xI (name l)).
Definition back_variable (l : link) : positive := xI (xO (name l)).
(** A site of the core. *)
Definition site_variable (s : site) : positive := xI (xI s).

Lemma assignment ls (x forth back : link -> bool) (y : site -> bool) : proper ls ->
  exists z, (forall s, z (site_variable s) = y s) /\ forall l, In l ls ->
    z (ring_variable l) = x l /\ z (forth_variable l) = forth l /\ z (back_variable l) = back l.
Proof.
  intros P; set (called :=
    fun (test : link -> bool) n => existsb (fun l => (name l =? n)%positive && test l) ls).
  assert (C : forall test l, In l ls -> called test (name l) = test l).
  { intros test l Hl; apply eq_true_iff_eq; unfold called; rewrite existsb_exists; split.
    - intros (k & Hk & T); facts; now rewrite (same_name ls l k).
    - exists l; now rewrite Pos.eqb_refl. }
  exists (fun v => match v with
    | xO (xO n) => called x n | xO (xI n) => called forth n | xI (xO n) => called back n
    | xI (xI s) => y s | _ => false end); simpl; auto.
Qed.

(** * Rules *)

(** A proof is about a core, which holds the terminals, or about rings and spurs. *)
Inductive formulation := Core (terminals : table bool) | Rings (root : site).

Inductive rule :=
| Degree (s : site)
| End (link_name : positive) (s : site)
| Limit (variable : positive)
| Cut (region : positive) (u v : site)
| Reach (region : positive) (s : site)
| Partition (removed : option site) (parts : labels) (limit : positive)
  (joined : list (site * site))
| Rounded (terms : list (positive * positive)) (divisor : positive).

Record setting := Setting {
  goal : task;
  about : formulation;
  around : table (list link);
  by_name : table (option link);
  regions : table region
}.

Definition is_terminal (f : formulation) (s : site) : bool :=
  match f with Core terminals => member terminals s | Rings _ => false end.

Definition is_core (f : formulation) : bool := match f with Core _ => true | Rings _ => false end.

Definition ring_links (ls : list link) : form := add_terms ring_variable (fun _ => 1) ls Tip.

(** [terms + c * y s >= 0], where a terminal's [y] is 1. *)
Definition with_site (f : formulation) (terms : form) (s : site) (c : Z) : row :=
  if is_terminal f s then Row terms (- c) else Row (add_term terms (site_variable s) c) 0.

Definition entering (root : site) (inside : site -> bool) (l : link) : positive :=
  if eqb (inside (one l)) (inside root) then forth_variable l else back_variable l.

Definition spares_link (removed : option site) (l : link) : bool :=
  match removed with Some w => negb (touches w l) | None => true end.

(** A join [(u, v)] says that the part of [u] is connected to the lower part of [v]. Parts above
    [limit] hold no terminal, and are connected to one if [u] is in the core. *)
Definition check_join (st : setting) (removed : option site) (part : table positive)
    (limit : positive) (join : site * site) : bool :=
  let (u, v) := join in
  if (limit <? label part u)%positive
  then is_core (about st) && match removed with Some w => negb (u =? w)%positive | None => true end
  else (label part v <? label part u)%positive &&
    match removed with
    | Some w => can_failb (failures (goal st)) u v (Site w) && wanted (goal st) u v
    | None => is_terminal (about st) u && is_terminal (about st) v
    end.

Definition between_parts (st : setting) removed (parts : labels) (part : table positive)
    : list link :=
  fold_left (fun found entry =>
    let s := fst entry in
    let own := label part s in
    select (fun l => (label part (far_end l s) <? own)%positive && spares_link removed l)
      (get [] (around st) s) found) parts [].

Definition partition_row (st : setting) removed (parts : labels) (limit : positive) joined : row :=
  let part := labelling parts in
  let optional := fun join : site * site => (limit <? label part (fst join))%positive in
  if rising (fun join => label part (fst join)) joined
     && all (check_join st removed part limit) joined
     && all (fun entry =>
       negb ((limit <? snd entry)%positive && is_terminal (about st) (fst entry))) parts
  then
    Row (add_terms (fun join => site_variable (fst join)) (fun _ => -1) (select optional joined [])
           (ring_links (between_parts st removed parts part)))
        (total (fun join => if optional join then 0 else 1) joined)
  else nothing.

Definition build (st : setting) (earlier : table row) (r : rule) : row :=
  match r with
  | Degree s =>
      if is_core (about st)
      then with_site (about st) (ring_links (get [] (around st) s)) s (-2) else nothing
  | End n s =>
      match get None (by_name st) n with
      | Some l =>
          if is_core (about st) && touches s l
          then with_site (about st) (add_term Tip (ring_variable l) (-1)) s 1 else nothing
      | None => nothing
      end
  | Limit variable => Row (add_term Tip variable (-1)) (-1)
  | Cut n u v =>
      let r := get nowhere (regions st) n in
      if xorb (member (inside r) u) (member (inside r) v) && wanted (goal st) u v
      then Row (ring_links (boundary r)) 2 else nothing
  | Reach n s =>
      let r := get nowhere (regions st) n in
      match about st with
      | Rings root =>
          if xorb (member (inside r) root) (member (inside r) s) && needed (goal st) s
          then Row (add_terms (entering root (member (inside r))) (fun _ => 2) (boundary r)
                      (ring_links (boundary r))) 2
          else nothing
      | Core _ => nothing
      end
  | Partition removed parts limit joined => partition_row st removed parts limit joined
  | Rounded terms divisor => rounded (combination earlier terms nothing) divisor
  end.

(** * Why they hold *)

(** The values [z] stand for a core with the sites [y], or for rings and spurs. Both have the links
    [x]. *)
Definition describes (t : task) (ls : list link) (f : formulation) (x : link -> bool)
    (z : positive -> bool) : Prop :=
  let y := fun s => z (site_variable s) = true in
  (forall l, In l ls -> z (ring_variable l) = x l)
  /\ (forall u v, wanted t u v = true -> safe (failures t) (among ls x) u v)
  /\ match f with
     | Core terminals =>
         (forall s, member terminals s = true -> y s)
         /\ (forall s, y s -> 2 <= count (fun l => x l && touches s l) ls)
         /\ (forall l s, among ls x l -> touches s l = true -> y s)
         /\ (forall u v, y u -> y v -> connected (among ls x) u v)
         /\ (exists s, member terminals s = true)
         /\ forall w o, y o -> o <> w ->
              exists s, member terminals s = true
                /\ connected (after (failures t) (Site w) (among ls x)) o s
     | Rings root =>
         forall inside s, needed t s = true -> inside root <> inside s ->
           2 <= count (fun l => x l && crosses inside l) ls
           \/ exists l, In l ls /\ crosses inside l = true /\ z (entering root inside l) = true
     end.

Section Sound.
  Variables (t : task) (ls : list link) (f : formulation) (rs : table region).
  Variables (x : link -> bool) (z : positive -> bool).
  Hypothesis distinct : NoDup ls.
  Hypothesis described : describes t ls f x z.
  Hypothesis bounded_regions : forall n, bounds ls (get nowhere rs n).
  Local Notation st := (Setting t f (incidence ls) (index name ls) rs).

  Lemma ring_links_count (test : link -> bool) found :
    (forall l, In l ls -> test l = true -> In l found) ->
    count (fun l => x l && test l) ls <= value (ring_links found) z.
  Proof using distinct described.
    intros Found; unfold ring_links; rewrite value_add_terms; cbn [value]; rewrite Z.add_0_l.
    apply sum_incl; auto; [intros l _; now destruct (z _)|]; intros l Hl.
    rewrite (proj1 described l Hl); specialize (Found l Hl); destruct (x l), (test l); simpl;
      auto with zarith.
  Qed.

  Lemma with_site_obeyed terms s c :
    0 <= value terms z + c * Z.b2z (z (site_variable s)) -> obeys z (with_site f terms s c).
  Proof using described.
    unfold with_site, obeys; destruct (is_terminal f s) eqn:T; cbn [at_least coefficients].
    - destruct f; [|discriminate]; destruct described as (_ & _ & Y & _); rewrite Y by auto; simpl;
        lia.
    - now rewrite value_add_term.
  Qed.

  Lemma in_between_parts removed parts l :
    let part := labelling parts in
    In l ls -> label part (one l) <> label part (other l) -> spares_link removed l = true ->
    In l (between_parts st removed parts part).
  Proof using Type.
    intros part Hl N S.
    replace (between_parts _ _ _ _) with (gather (incidence ls)
      (fun s l => (label part (far_end l s) <? label part s)%positive
        && spares_link removed l) (map fst parts) []).
    2: { unfold gather, between_parts; generalize (@nil link) at 2 4; generalize part; clear.
         induction parts; simpl; auto. }
    assert (exists s, touches s l = true /\ (label part (far_end l s) < label part s)%positive)
      as (s & T & L).
    { destruct (Pos.ltb_spec (label part (other l)) (label part (one l)));
        [exists (one l) | exists (other l)];
        rewrite touches_true; unfold far_end; destruct (_ =? _)%positive eqn:E; facts; split; auto;
          congruence || lia. }
    apply in_gather; right; split; auto; exists s; repeat split; auto.
    - apply (in_map fst _ (s, label part s)), label_listed; fold part; lia.
    - rewrite S; apply Pos.ltb_lt in L; now rewrite L.
  Qed.

  Lemma join_holds removed part limit u v :
    (forall s, is_terminal f s = true -> (label part s <= limit)%positive) ->
    check_join st removed part limit (u, v) = true ->
    negb (limit <? label part u)%positive || z (site_variable u) = true ->
    exists s, (label part s < label part u)%positive
      /\ connected (among ls (fun l => x l && spares_link removed l)) u s.
  Proof using described.
    intros Low C Counted; unfold check_join in C; cbn [about goal] in C;
      destruct described as (_ & Safe & D).
    assert (Spared : forall w a b, connected (after (failures t) (Site w) (among ls x)) a b ->
      connected (among ls (fun l => x l && spares_link (Some w) l)) a b).
    { intros w a b P; apply (connected_mono _ _ _ _ P); intros l [[Hl X] N]; split; auto; rewrite X.
      simpl in *; rewrite <- touches_true in N; now destruct (touches w l). }
    assert (Whole : forall a b, connected (among ls x) a b ->
      connected (among ls (fun l => x l && true)) a b).
    { intros a b P; apply (connected_mono _ _ _ _ P); intros l [Hl X]; split; auto; now rewrite X. }
    destruct (limit <? _)%positive eqn:L; apply andb_prop in C as [C R]; simpl in Counted.
    - destruct f; [|discriminate]; destruct D as (Y & _ & _ & Piece & [s T] & Reaches);
        destruct removed as [w|]; facts.
      + destruct (Reaches w u) as (s' & T' & P); auto; exists s'; split; auto; apply Low in T'; lia.
      + exists s; split; [apply Low in T; lia | apply Whole; auto].
    - exists v; split; [now facts|]; destruct removed as [w|]; apply andb_prop in R as [A B].
      + apply can_failb_true in A; now apply Spared, Safe.
      + destruct f; [|discriminate]; destruct D as (Y & _ & _ & Piece & _); apply Whole; auto.
  Qed.

  Theorem partition_obeyed removed parts limit joined :
    obeys z (partition_row st removed parts limit joined).
  Proof using distinct described.
    unfold partition_row; set (part := labelling parts); destruct (_ && _) eqn:C;
      [|apply obeys_nothing].
    apply andb_prop in C as [C Low]; apply andb_prop in C as [Rising Joins]; cbn [about] in Low.
    set (optional := fun join : site * site => (limit <? label part (fst join))%positive).
    set (counted := fun join => negb (optional join) || z (site_variable (fst join))).
    set (between := fun l => negb (label part (one l) =? label part (other l))%positive
      && spares_link removed l).
    assert (Enough : count counted joined <= count (fun l => x l && between l) ls).
    { rewrite <- !size_filter, <- (size_map (fun join => label part (fst join))).
      apply (joins_needed (label part) (among ls (fun l => x l && spares_link removed l))).
      - now apply distinct_filter, rising_distinct.
      - intros l [Hl X]; rewrite filter_In; unfold between.
        destruct (Pos.eqb_spec (label part (one l)) (label part (other l))); auto.
      - intros p Hp; apply in_map_iff in Hp as ([u v] & <- & Hp); apply filter_In in Hp as [Hj Hc].
        destruct (join_holds removed part limit u v) as (s & ? & ?); eauto using all_in.
        intros s T; apply Pos.le_nlt; intros L.
        assert (A := all_in Low (label_listed parts s ltac:(fold part; lia))); cbn [fst snd] in A.
        fold part in A; rewrite T, andb_true_r in A; facts; lia. }
    assert (Links := ring_links_count between (between_parts st removed parts part)).
    lapply Links; [clear Links; intros Links | unfold between; intros; facts;
      now apply in_between_parts].
    unfold obeys; cbn [at_least coefficients].
    rewrite value_add_terms, total_sum, select_filter, app_nil_r, sum_rev, sum_filter.
    match goal with |- sum ?a joined <= _ + sum ?b joined =>
      enough (sum a joined = count counted joined + sum b joined) by lia end.
    unfold count, counted, optional; rewrite <- sum_add; apply sum_ext; intros join _.
    now destruct (limit <? _)%positive, (z _).
  Qed.

  Theorem rule_obeyed earlier r : obeys_all z earlier -> obeys z (build st earlier r).
  Proof using distinct described bounded_regions.
    intros Earlier; assert (D := described); destruct D as (X & Safe & D).
    assert (Some_links : forall found, 0 <= value (ring_links found) z).
    { intros; apply value_not_negative, add_terms_not_negative; easy. }
    assert (Apart : forall a b, xorb a b = true -> a <> b) by now intros [] [].
    destruct r as [s | n s | v | n u v | n s | | terms d];
      cbn [build about goal around by_name regions].
    - destruct (is_core f) eqn:F; [apply with_site_obeyed | apply obeys_nothing].
      assert (L := ring_links_count (touches s) _ (fun l => in_incidence ls l s)).
      specialize (Some_links (get [] (incidence ls) s)); destruct f; [|discriminate].
      destruct D as (_ & Two & _); specialize (Two s); destruct (z (site_variable s)); cbn [Z.b2z];
        intuition lia.
    - destruct (get None _ n) as [l|] eqn:E; [destruct (_ && _) eqn:C|]; try apply obeys_nothing.
      apply get_index in E as [Hl _]; facts; apply with_site_obeyed;
        rewrite value_add_term, X by auto.
      destruct f; [|discriminate]; destruct D as (_ & _ & Ends & _).
      destruct (x l) eqn:Xl; [now rewrite (Ends l s) | now destruct (z _)].
    - unfold obeys; cbn [at_least coefficients]; rewrite value_add_term; now destruct (z v).
    - destruct (_ && _) eqn:C; [facts | apply obeys_nothing].
      refine (Z.le_trans _ _ _ _ (ring_links_count _ _ (bounded_regions n))); eapply safe_crosses;
        eauto.
    - assert (L := ring_links_count _ _ (bounded_regions n)); set (r := get nowhere rs n) in *.
      destruct f as [|root]; [|destruct (_ && _) eqn:C]; try apply obeys_nothing; facts.
      unfold obeys; cbn [at_least coefficients]; rewrite value_add_terms, sum_scale.
      fold (count (fun l => z (entering root (member (inside r)) l)) (boundary r)).
      specialize (Some_links (boundary r));
        destruct (D (member (inside r)) s) as [Two | (l & Hl & Cross & Spur)]; auto.
      + enough (0 <= count (fun l => z (entering root (member (inside r)) l)) (boundary r)) by lia.
        apply sum_nonneg; intros; apply b2z_range.
      + enough (1 <= count (fun l => z (entering root (member (inside r)) l)) (boundary r)) by lia.
        apply (count_one _ l); auto; now apply bounded_regions.
    - apply partition_obeyed.
    - apply obeys_rounded, obeys_combination; auto using obeys_nothing.
  Qed.
End Sound.
