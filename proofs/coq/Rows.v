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

(** Truths as the values 0 and 1. *)
Notation bits z := (fun v : positive => Z.b2z (z v)) (only parsing).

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

(** A proof is about a core, which holds the terminals, or about rings and spurs.

    The latter may leave out some links, the [far] ones, which on a dense network are nearly all.
    A site's variable then counts the design's far links at that site. A row has it in place of
    those links, with a coefficient that is no less. *)
Inductive formulation := Core (terminals : key_set) | Rings (root : site) (far : Z).

(** The greatest value of a variable. *)
Definition most (f : formulation) (variable : positive) : Z :=
  match f, variable with Rings _ far, xI (xI _) => far | _, _ => 1 end.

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
  match f with Core terminals => member terminals s | Rings _ _ => false end.

Definition is_core (f : formulation) : bool :=
  match f with Core _ => true | Rings _ _ => false end.

Definition ring_links (ls : list link) : form := add_terms ring_variable (fun _ => 1) ls [].

(** The terms, and [c] for each far link at each of these sites. *)
Definition with_far (f : formulation) (c : Z) (ss : list site) (terms : form) : form :=
  match f with
  | Rings _ far => if 0 <? far then add_terms site_variable (fun _ => c) ss terms else terms
  | Core _ => terms
  end.

(** [terms + c * y s >= 0], where a terminal's [y] is 1. *)
Definition with_site (f : formulation) (terms : form) (s : site) (c : Z) : row :=
  if is_terminal f s then Row terms (- c) else Row ((site_variable s, c) :: terms) 0.

(** The variable of a spur that leads away from this side of a cut. *)
Definition leaving (side : bool) (inside : site -> bool) (l : link) : positive :=
  if eqb (inside (one l)) side then forth_variable l else back_variable l.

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
           (with_far (about st) 1 (map_onto fst parts [])
              (ring_links (between_parts st removed parts part))))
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
          then with_site (about st) [(ring_variable l, -1)] s 1 else nothing
      | None => nothing
      end
  | Limit variable => Row [(variable, -1)] (0 - most (about st) variable)
  | Cut n u v =>
      let r := get nowhere (regions st) n in
      if xorb (member (inside r) u) (member (inside r) v) && wanted (goal st) u v
      then Row (with_far (about st) 1 (held r) (ring_links (boundary r))) 2 else nothing
  | Reach n s =>
      let r := get nowhere (regions st) n in
      match about st with
      | Rings root _ =>
          let side := member (inside r) in
          if xorb (side root) (side s) && needed (goal st) s
          then Row (with_far (about st) 2 (held r)
                      (add_terms (leaving (side root) side) (fun _ => 2) (boundary r)
                         (ring_links (boundary r)))) 2
          else nothing
      | Core _ => nothing
      end
  | Partition removed parts limit joined => partition_row st removed parts limit joined
  | Rounded terms divisor => rounded earlier terms divisor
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
     | Rings root _ =>
         forall inside s, needed t s = true -> inside root <> inside s ->
           2 <= count (fun l => x l && crosses inside l) ls
           \/ exists l, In l ls /\ crosses inside l = true
                /\ z (leaving (inside root) inside l) = true
     end.

Definition is_used (z : positive -> bool) (l : link) : bool :=
  z (ring_variable l) || z (forth_variable l) || z (back_variable l).

(** What [with_far] counts at a site. *)
Definition far_at (f : formulation) (a : positive -> Z) (s : site) : Z :=
  if is_core f then 0 else a (site_variable s).

(** The amounts [a] are the truths [z] as numbers, except that they may count far links. *)
Record amounts_of (ls : list link) (is_far : link -> bool) (f : formulation) (z : positive -> bool)
    (a : positive -> Z) : Prop := {
  ranged : in_range (most f) a;
  no_less : forall v, Z.b2z (z v) <= a v;
  exact_in_core : is_core f = true -> forall v, a v = Z.b2z (z v);
  far_counted : forall s, count (fun l => is_far l && is_used z l && touches s l) ls <= far_at f a s
}.

Section Sound.
  Variables (t : task) (ls near : list link) (is_far : link -> bool) (f : formulation).
  Variables (named : table (option link)) (rs : table region).
  Variables (x : link -> bool) (z : positive -> bool) (a : positive -> Z).
  Hypothesis distinct : NoDup ls.
  Hypothesis described : describes t ls f x z.
  Hypothesis amounts : amounts_of ls is_far f z a.
  Hypothesis others_near : forall l, In l ls -> is_far l = false -> In l near.
  Hypothesis named_links : forall n l, get None named n = Some l -> In l ls.
  Hypothesis bounded_regions : forall n, bounds near (get nowhere rs n).
  Hypothesis listed_regions : forall n, lists_its_sites (get nowhere rs n).
  Local Notation st := (Setting t f (incidence near) named rs).
  Local Notation far_sum ss := (sum (far_at f a) ss).

  Lemma no_negative_amount v : 0 <= a v.
  Proof using amounts. apply amounts. Qed.

  Lemma value_with_far c ss terms :
    value (with_far f c ss terms) a = value terms a + c * far_sum ss.
  Proof using amounts.
    assert (Range := ranged _ _ _ _ _ amounts); clear - Range; unfold far_at.
    destruct f as [|root far]; cbn [with_far is_core]; [rewrite sum_const; lia|].
    destruct (Z.ltb_spec 0 far); [now rewrite value_add_terms, sum_scale|].
    rewrite (sum_ext _ (fun _ => 0)), sum_const; [lia|].
    intros s _; specialize (Range (site_variable s)); cbn [most site_variable] in Range; lia.
  Qed.

  (** Each link that counts is listed if it is near, and has a listed end if it is far. *)
  Lemma links_counted (variable : link -> positive) (test : link -> bool) found ss :
    (forall l, z (variable l) = true -> is_used z l = true) ->
    (forall l, In l near -> test l = true -> In l found) ->
    (forall l, test l = true -> exists s, In s ss /\ touches s l = true) ->
    count (fun l => z (variable l) && test l) ls
      <= sum (fun l => a (variable l)) found + far_sum ss.
  Proof using distinct amounts others_near.
    clear - distinct amounts others_near; intros Used Found Ends.
    set (counts := fun l => z (variable l) && test l).
    transitivity (count (fun l => negb (is_far l) && counts l) ls
      + count (fun l => is_far l && counts l) ls).
    { unfold count; rewrite <- sum_add; apply sum_le; intros l _.
      now destruct (is_far l), (counts l). }
    apply Z.add_le_mono.
    - apply sum_incl; auto using no_negative_amount; intros l Hl.
      destruct (_ && _) eqn:C; [right | now left]; unfold counts in C; facts; split; auto.
      assert (L := no_less _ _ _ _ _ amounts (variable l)); now replace (z _) with true in L.
    - etransitivity; [|apply sum_le; intros s _; apply (far_counted _ _ _ _ _ amounts)].
      unfold count; rewrite sum_swap; apply sum_le; intros l _.
      destruct (is_far l && counts l) eqn:C; [|apply count_nonneg].
      apply andb_prop in C as [Far C]; apply andb_prop in C as [On T].
      destruct (Ends l T) as (s & Hs & Touches).
      apply (count_one _ s); auto; now rewrite Far, Used, Touches.
  Qed.

  Lemma value_ring_links found :
    value (ring_links found) a = sum (fun l => a (ring_variable l)) found.
  Proof using Type. unfold ring_links; rewrite value_add_terms, sum_scale; apply Z.mul_1_l. Qed.

  Lemma ring_links_count (test : link -> bool) found ss :
    (forall l, In l near -> test l = true -> In l found) ->
    (forall l, test l = true -> exists s, In s ss /\ touches s l = true) ->
    count (fun l => x l && test l) ls <= value (ring_links found) a + far_sum ss.
  Proof using distinct described amounts others_near.
    intros Found Ends; rewrite value_ring_links.
    etransitivity; [|apply (links_counted ring_variable test); auto].
    - apply sum_le; intros l Hl; now rewrite (proj1 described l Hl).
    - unfold is_used; now intros l ->.
  Qed.

  Lemma with_site_obeyed terms s c : is_core f = true ->
    0 <= value terms a + c * Z.b2z (z (site_variable s)) -> obeys a (with_site f terms s c).
  Proof using described amounts.
    intros F; unfold with_site, obeys.
    destruct (is_terminal f s) eqn:T; cbn [at_least coefficients].
    - destruct f; [|discriminate]; destruct described as (_ & _ & Y & _); rewrite Y by auto; simpl;
        lia.
    - now rewrite value_cons, (exact_in_core _ _ _ _ _ amounts F).
  Qed.

  Lemma higher_end parts l : let part := labelling parts in
    label part (one l) <> label part (other l) ->
    exists s, In s (map fst parts) /\ touches s l = true
      /\ (label part (far_end l s) < label part s)%positive.
  Proof using Type.
    clear; intros part N.
    assert (exists s, touches s l = true /\ (label part (far_end l s) < label part s)%positive)
      as (s & T & L).
    { destruct (Pos.ltb_spec (label part (other l)) (label part (one l)));
        [exists (one l) | exists (other l)];
        rewrite touches_true; unfold far_end; destruct (_ =? _)%positive eqn:E; facts; split; auto;
          congruence || lia. }
    exists s; split; auto; apply (in_map fst _ (s, label part s)), label_listed; fold part; lia.
  Qed.

  Lemma in_between_parts removed parts l :
    let part := labelling parts in
    In l near -> label part (one l) <> label part (other l) -> spares_link removed l = true ->
    In l (between_parts st removed parts part).
  Proof using Type.
    intros part Hl N S.
    replace (between_parts _ _ _ _) with (gather (incidence near)
      (fun s l => (label part (far_end l s) <? label part s)%positive
        && spares_link removed l) (map fst parts) []).
    2: { unfold gather, between_parts; generalize (@nil link) at 2 4; generalize part; clear.
         induction parts; simpl; auto. }
    apply higher_end in N as (s & Hs & T & L).
    apply in_gather; right; split; auto; exists s; repeat split; auto.
    apply Pos.ltb_lt in L; fold part in L; now rewrite S, L.
  Qed.

  Lemma join_holds removed part limit u v :
    (forall s, is_terminal f s = true -> (label part s <= limit)%positive) ->
    check_join st removed part limit (u, v) = true ->
    negb (limit <? label part u)%positive || z (site_variable u) = true ->
    exists s, (label part s < label part u)%positive
      /\ connected (among ls (fun l => x l && spares_link removed l)) u s.
  Proof using described.
    clear - described; intros Low C Counted; unfold check_join in C; cbn [about goal] in C;
      destruct described as (_ & Safe & D).
    assert (Spared : forall w b c, connected (after (failures t) (Site w) (among ls x)) b c ->
      connected (among ls (fun l => x l && spares_link (Some w) l)) b c).
    { intros w b c P; apply (connected_mono _ _ _ _ P); intros l [[Hl X] N]; split; auto; rewrite X.
      simpl in *; rewrite <- touches_true in N; now destruct (touches w l). }
    assert (Whole : forall b c, connected (among ls x) b c ->
      connected (among ls (fun l => x l && true)) b c).
    { intros b c P; apply (connected_mono _ _ _ _ P); intros l [Hl X]; split; auto; now rewrite X. }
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
    obeys a (partition_row st removed parts limit joined).
  Proof using distinct described amounts others_near.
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
    assert (Links : count (fun l => x l && between l) ls
      <= value (ring_links (between_parts st removed parts part)) a
         + far_sum (map_onto fst parts [])).
    { apply ring_links_count; unfold between; intros l; intros; facts;
        [now apply in_between_parts|].
      destruct (higher_end parts l) as (s & Hs & T & _); auto; exists s.
      now rewrite map_onto_map, app_nil_r, <- in_rev. }
    unfold obeys; cbn [at_least coefficients about].
    rewrite value_add_terms, value_with_far, total_sum.
    rewrite select_filter, app_nil_r, sum_rev, sum_filter.
    match goal with |- sum ?g joined <= _ + sum ?h joined =>
      enough (sum g joined = count counted joined + sum h joined) by lia end.
    unfold count, counted, optional; rewrite <- sum_add; apply sum_ext; intros [u v] Hj.
    apply (all_in Joins) in Hj; unfold check_join in Hj; cbn [fst about] in *.
    destruct (limit <? _)%positive; [apply andb_prop in Hj as [F _] | easy].
    rewrite (exact_in_core _ _ _ _ _ amounts F); now destruct (z _).
  Qed.

  Lemma crossing_end n l : crosses (member (inside (get nowhere rs n))) l = true ->
    exists s, In s (held (get nowhere rs n)) /\ touches s l = true.
  Proof using listed_regions.
    unfold crosses; setoid_rewrite touches_true; assert (L := listed_regions n).
    destruct (member _ (one l)) eqn:One; [|destruct (member _ (other l)) eqn:Other]; easy || eauto.
  Qed.

  Theorem rule_obeyed earlier r : obeys_all a earlier -> obeys a (build st earlier r).
  Proof using distinct described amounts others_near named_links bounded_regions listed_regions.
    intros Earlier; assert (D := described); destruct D as (X & Safe & D).
    assert (Some_links : forall (variable : link -> positive) found,
      0 <= sum (fun l => a (variable l)) found) by auto using sum_nonneg, no_negative_amount.
    assert (Apart : forall b c, xorb b c = true -> b <> c) by now intros [] [].
    assert (Crossing := fun n => ring_links_count _ _ _ (bounded_regions n) (crossing_end n)).
    destruct r as [s | n s | v | n u v | n s | | terms d];
      cbn [build about goal around by_name regions].
    - destruct (is_core f) eqn:F; [apply with_site_obeyed; auto | apply obeys_nothing].
      assert (L := ring_links_count (touches s) _ [s] (fun l => in_incidence near l s)
        ltac:(intros l T; exists s; now split; [left|])).
      unfold far_at in L; rewrite F in L; cbn [sum] in L; rewrite value_ring_links in *.
      specialize (Some_links ring_variable (get [] (incidence near) s)).
      destruct f; [|discriminate].
      destruct D as (_ & Two & _); specialize (Two s); destruct (z (site_variable s)); cbn [Z.b2z];
        [specialize (Two eq_refl)|]; lia.
    - destruct (get None _ n) as [l|] eqn:Hl; [destruct (_ && _) eqn:C|]; try apply obeys_nothing.
      apply named_links in Hl; apply andb_prop in C as [F T]; apply with_site_obeyed; auto.
      rewrite value_cons, (exact_in_core _ _ _ _ _ amounts F), X by auto.
      destruct f; [|discriminate]; destruct D as (_ & _ & Ends & _).
      destruct (x l) eqn:Xl; [now rewrite (Ends l s) | now destruct (z _)].
    - unfold obeys; cbn [at_least coefficients]; rewrite value_cons, value_nil.
      assert (Range := ranged _ _ _ _ _ amounts v); lia.
    - destruct (_ && _) eqn:C; [facts | apply obeys_nothing].
      unfold obeys; cbn [at_least coefficients]; rewrite value_with_far, Z.mul_1_l.
      refine (Z.le_trans _ _ _ _ (Crossing n)); eapply safe_crosses; eauto.
    - specialize (Crossing n); assert (Far := value_with_far 2).
      assert (Spurs := fun variable Used =>
        links_counted variable _ _ _ Used (bounded_regions n) (crossing_end n)).
      assert (Some_far : 0 <= far_sum (held (get nowhere rs n))).
      { apply sum_nonneg; unfold far_at; intros; now destruct (is_core f); [|apply amounts]. }
      set (r := get nowhere rs n) in *; set (side := member (inside r)) in *.
      destruct f as [|root far]; [|destruct (_ && _) eqn:C]; try apply obeys_nothing; facts.
      unfold obeys; cbn [at_least coefficients].
      rewrite Far, value_add_terms, sum_scale, value_ring_links in *.
      assert (Rings := Some_links ring_variable (boundary r)).
      specialize (Some_links (leaving (side root) side) (boundary r)).
      destruct (D side s) as [Two | (l & Hl & Cross & Spur)]; auto; [lia|].
      lapply (Spurs (leaving (side root) side)).
      + assert (One := count_one (fun l => z (leaving (side root) side l) && crosses side l) l ls Hl
          ltac:(cbv beta; now rewrite Spur, Cross)); lia.
      + unfold is_used, leaving; intros e; destruct (eqb _ _); intros ->; now rewrite orb_true_r.
    - apply partition_obeyed.
    - apply obeys_rounded; auto using no_negative_amount.
  Qed.
End Sound.
