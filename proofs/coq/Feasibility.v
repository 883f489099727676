(** That the given design is feasible. *)

From Earwitness Require Export Blocks Design.

(** The sites of a label are in one piece of the network, or on one island. A piece's label is one
    of its required sites. [centres] gives the zone that holds the critical sites of an island under
    link failure, of a block under site failure, and without [where_possible] of the label 1. [weak]
    isolates sites that cannot have three paths, and all others have their paths to [anchors]. *)
Record coverage := Coverage {
  piece_labels : mostly;
  island_labels : labels;
  centres : labels;
  weak : list (site * list outage);
  anchors : list site
}.

Section Check.
  Variables (p : problem) (r : requirement) (f : forest) (d : shown) (c : coverage).

  (** ** One path *)

  Definition check_connects : bool :=
    let piece := get (usual (piece_labels c)) (unusual_table (piece_labels c)) in
    all (fun l => (piece (one l) =? piece (other l))%positive) (links p)
    && all (fun s => same (pieces d) s (piece s)) (required_sites p).

  Definition check_one_path : bool :=
    where_possible p ||
    all (fun e => same (pieces d) (source e) (target e)) (pairs p)
    && match critical_sites p with
       | [] => true
       | first :: rest => all (same (pieces d) first) rest
       end.

  (** ** Two paths *)

  Definition exposed (island : table positive) (u v : site) : bool :=
    match survive p with
    | LinkFailure => negb (label island u =? label island v)%positive
    | SiteFailure =>
        let b := later_home (homes f) u v in
        negb (u =? v)%positive && (thin SiteFailure f b || negb (in_block f b u && in_block f b v))
    end.

  Definition in_its_zone (island centre : table positive) (s : site) : bool :=
    let m := survive p in
    if negb (where_possible p) then in_zone m d (label centre xH) s else
    if negb (is_site_failure m) then in_zone m d (label centre (label island s)) s else
    let b := home f s in
    thin m f b || in_zone m d (label centre b) s
      && (negb (member (critical_set r) (top f b)) || in_zone m d (label centre b) (top f b)).

  Definition check_two_paths : bool :=
    let island := labelling (island_labels c) in
    (is_site_failure (survive p) || check_islands (links p) f island)
    && all (fun e => (amount e <? 2) || shown_safe (survive p) d (source e) (target e)
                     || where_possible p && exposed island (source e) (target e)) (pairs p)
    && ((paths p <? 2)
        || let centre := labelling (centres c) in
           all (in_its_zone island centre) (critical_sites p)).

  (** ** More paths *)

  Definition settled (around : table (list link)) (k : Z) (u v : site) : bool :=
    (u =? v)%positive || has_flow (survive p) d u v (fun fl n =>
      (k <=? n) || where_possible p && match limit fl with
        | Some b =>
            (how_many (failed b) <=? n) && separates (survive p) around b (start fl) (finish fl)
        | None => false
        end).

  (** Fewer failures than anchors spare one of them. Under link failure none can fail. *)
  Definition anchored_at (strong : list site) : bool :=
    rising (fun s => s) (anchors c)
    && ((if is_site_failure (survive p) then paths p else 1) <=? how_many (anchors c))
    && all (fun a => all (shown_paths (survive p) d (paths p) a) strong) (anchors c).

  (** A path of the network becomes one of the design if each dropped link can be replaced. *)
  Definition nothing_lost (design : list link) : bool :=
    let parallel := group_by (fun l => pair_key (one l) (other l)) design in
    where_possible p && all (fun l =>
      existsb (breaksb (survive p) (Link l)) (get [] parallel (pair_key (one l) (other l)))
      || shown_paths (survive p) d (paths p) (one l) (other l)) (links p).

  Definition is_weak (around : table (list link)) (cut_off : table (option (site * list outage)))
      (s : site) : bool :=
    where_possible p
    && passes cut_off s (fun e =>
         (how_many (snd e) <=? 2) && isolates (survive p) around (snd e) s).

  Definition check_more_paths (design : list link) : bool :=
    if (paths p <=? 2) && all (fun e => amount e <=? 2) (pairs p) then true else
    let around := incidence (links p) in
    let cut_off := index fst (weak c) in
    let strong := select (fun s => negb (is_weak around cut_off s)) (critical_sites p) [] in
    all (fun e => (amount e <=? 2) || settled around (amount e) (source e) (target e)) (pairs p)
    && if paths p <=? 2 then true else
       if anchored_at strong then true else
       if nothing_lost design then true else
       all (fun u => all (fun v =>
         if (u <? v)%positive then settled around (paths p) u v else true) strong) strong.

  Definition check_requirement (design : list link) : bool :=
    check_connects && check_one_path && check_two_paths && check_more_paths design.
End Check.

Section Sound.
  Variables (p : problem) (f : forest) (design : list link) (s : strength) (c : coverage).
  Hypothesis split : splits (links p) f.
  Local Notation m := (survive p).
  Local Notation r := (requirement_of p).
  Local Notation d := (show m design s).
  Local Notation H := (fun l => In l design).
  Local Notation possible j u v := (where_possible p = true -> has_paths m (offered p) j u v).

  Lemma connects_sound u v : check_connects p d c = true -> required p u -> required p v ->
    connected (offered p) u v -> connected H u v.
  Proof using Type.
    rewrite <- !in_required_sites; intros C Hu Hv P; apply andb_prop in C as [Links Sites].
    apply (all_in Sites), pieces_connected in Hu, Hv.
    apply (connected_same (get (usual (piece_labels c)) (unusual_table (piece_labels c)))) in P.
    - rewrite P in Hu; eauto using connected_trans, connected_sym.
    - intros l Hl; apply (all_in Links) in Hl; now facts.
  Qed.

  Lemma one_path_sound u v k : check_connects p d c = true -> check_one_path p d = true ->
    asks_pair p u v k -> possible 1 u v -> connected H u v.
  Proof using Type.
    intros Connects C A P; either C.
    { apply asks_required in A as []; apply connects_sound; auto; now apply (has_one_path m), P. }
    apply andb_prop in C as [Pairs Group]; destruct A as [(Hu & Hv & _) | A].
    - destruct (critical_sites p) as [|first rest]; [easy|].
      assert (From : forall t, In t (first :: rest) -> connected H first t).
      { intros t [<- | Ht];
          [constructor | apply (pieces_connected m design s), (all_in Group Ht)]. }
      eauto using connected_trans, connected_sym.
    - apply (pieces_connected m design s), (all_in Pairs A).
  Qed.

  Lemma safe_in_one_block u v : safe SiteFailure (offered p) u v -> u <> v ->
    let b := later_home (homes f) u v in
    thin SiteFailure f b = false /\ in_block f b u = true /\ in_block f b v = true.
  Proof using split.
    intros S N b; enough (in_block f b u = true /\ in_block f b v = true) as [A B].
    { repeat split; auto; apply not_true_is_false; intros T;
        now apply N, (thin_unsafe split _ _ _ _ T). }
    unfold b, later_home; fold (home f u) (home f v).
    destruct (Pos.max_spec (home f u) (home f v)) as [[L ->] | [L ->]]; split;
      try (apply in_block_true; now left);
      apply (safe_in_home split); auto using safe_sym; lia.
  Qed.

  Lemma two_paths_sound u v k : check_two_paths p r f d c = true ->
    asks_pair p u v k -> 2 <= k -> (where_possible p = true -> safe m (offered p) u v) ->
    safe m H u v.
  Proof using split.
    intros C A K P; destruct (Pos.eq_dec u v) as [-> | N]; [apply safe_refl|].
    apply andb_prop in C as [C Group]; apply andb_prop in C as [Islands Pairs].
    assert (Zone := in_zone_safe m design s); set (island := labelling _) in *.
    destruct A as [(Hu & Hv & ->) | A].
    - either Group; [facts; lia|]; assert (U := all_in Group Hu); assert (V := all_in Group Hv).
      unfold in_its_zone in U, V; destruct (where_possible p); cbn [negb] in U, V;
        [specialize (P eq_refl) | eauto].
      destruct m; cbn [negb is_site_failure] in U, V.
      { rewrite (safe_on_island split island u v Islands P) in U; eauto. }
      destruct (safe_in_one_block u v P N) as (T & Bu & Bv); apply member_set_of in Hu, Hv.
      cbn [critical_set requirement_of] in U, V; set (b := later_home _ _ _) in *.
      rewrite in_block_true in Bu, Bv; destruct Bu as [Bu | [_ Bu]], Bv as [Bv | [_ Bv]];
        [| | | congruence].
      + rewrite Bu, T in U; rewrite Bv, T in V; apply andb_prop in U as [U _], V as [V _];
          exact (Zone _ _ _ U V).
      + rewrite Bu, T, Bv, Hv in U; apply andb_prop in U as [U W]; exact (Zone _ _ _ U W).
      + rewrite Bv, T, Bu, Hu in V; apply andb_prop in V as [V W]; exact (Zone _ _ _ W V).
    - apply (all_in Pairs) in A; cbn [amount source target] in A; either A; [either A|].
      + facts; lia.
      + now apply (shown_safe_sound _ _ s).
      + apply andb_prop in A as [W A]; specialize (P W); unfold exposed in A; destruct m.
        * facts; now destruct A; apply (safe_on_island split).
        * destruct (safe_in_one_block u v P N) as (T & Bu & Bv);
          now rewrite T, Bu, Bv, andb_false_r in A.
  Qed.

  Lemma settled_sound k u v : settled p d (incidence (links p)) k u v = true -> satisfied p H u v k.
  Proof using Type.
    intros S j L P; either S; [facts; subst; apply has_paths_refl|].
    apply has_flow_sound in S as (fl & n & S & Paths & Ends);
      apply (has_paths_mono _ _ _ _ _ _ _ Paths); auto.
    either S; [facts; lia|]; apply andb_prop in S as [W S]; destruct (limit fl) as [b|];
      [|discriminate].
    apply andb_prop in S as [Few S]; rewrite how_many_size in Few; facts; specialize (P W).
    apply (barrier_paths _ _ _ _ _ j) in S; [lia|].
    destruct Ends as [[-> ->] | [-> ->]]; auto using has_paths_sym.
  Qed.

  Lemma anchored_sound strong u v : anchored_at p d c strong = true -> In u strong -> In v strong ->
    has_paths m H (paths p) u v.
  Proof using Type.
    intros C Hu Hv fs Few Can; apply andb_prop in C as [C Flows]; rewrite how_many_size in C; facts.
    assert (exists a, In a (anchors c) /\ ~ In (Site a) fs) as (a & Ha & Alive).
    { destruct m; cbn [is_site_failure] in *.
      - destruct (anchors c) as [|a ?]; [easy|]; exists a; split;
          [now left | intros F; now apply Can in F as []].
      - destruct (pigeonhole (anchors c)
          (map (fun x => match x with Site t => t | Link _ => xH end) fs))
          as (a & Ha & Free); [now apply rising_sites | rewrite size_map; lia|].
        exists a; split; auto; contradict Free; apply in_map_iff; now exists (Site a). }
    apply (all_in Flows) in Ha; apply (all_in Ha), shown_paths_sound in Hu, Hv.
    transitivity a; [symmetry; apply Hu | apply Hv]; auto;
      intros [|t] Ht; auto; assert (T := Can _ Ht); simpl in *; intuition congruence.
  Qed.

  Lemma nothing_lost_sound u v : nothing_lost p d design = true -> satisfied p H u v (paths p).
  Proof using Type.
    intros C j L P fs Few Can; apply andb_prop in C as [W Links].
    apply (connected_reroute _ _ _ _ (P W fs Few Can)); intros l [Hl Whole];
      apply (all_in Links) in Hl; either Hl.
    - apply existsb_exists in Hl as (e & He & B); apply in_group_by in He as [He _].
      destruct (breaksb_spec m (Link l) e) as [Twin|]; [|discriminate].
      apply (connected_link _ e); [split; auto | now apply (breaks_parallel m)].
      intros x Hx Bx; apply (Whole x Hx); destruct x, m; simpl in *; unfold joins in *;
        intuition congruence.
    - apply shown_paths_sound in Hl; apply Hl; [lia|]; intros [|t] Ht; [exact I|].
      assert (T := Can _ Ht); apply Whole in Ht; simpl in *; intuition congruence.
  Qed.

  Lemma more_paths_sound u v k j : check_more_paths p d c design = true ->
    asks_pair p u v k -> 2 < j <= k -> possible j u v -> has_paths m H j u v.
  Proof using Type.
    unfold check_more_paths; intros C A J P; destruct (Pos.eq_dec u v) as [-> | N];
      [apply has_paths_refl|].
    destruct ((paths p <=? 2) && _) eqn:Few.
    { apply andb_prop in Few as [Group Pairs]; destruct A as [(_ & _ & ->) | A];
        [|apply (all_in Pairs) in A; simpl in A];
        facts; lia. }
    clear Few; apply andb_prop in C as [Pairs Group]; destruct A as [(Hu & Hv & ->) | A].
    2: { apply (all_in Pairs) in A; cbn [amount source target] in A; either A; [facts; lia|].
         apply settled_sound in A; apply A; auto; lia. }
    set (strong := select _ _ _) in Group.
    assert (Strong : forall a b, In a (critical_sites p) -> a <> b -> possible j a b ->
      In a strong).
    { intros a b Ha Nab Pab; apply in_select; left; split; auto;
        apply negb_true_iff, not_true_is_false; intros W.
      apply andb_prop in W as [W E]; apply passes_index in E as (e & _ & _ & E);
        apply andb_prop in E as [Two E].
      rewrite how_many_size in Two; facts; apply (isolated_paths _ _ _ _ b j) in E; auto; lia. }
    apply (Strong u v) in Hu; auto; apply (Strong v u) in Hv; auto using has_paths_sym.
    destruct (paths p <=? 2) eqn:E; [facts; lia|]; destruct (anchored_at _ _ _ _) eqn:Anchored.
    { apply (has_paths_mono _ _ _ _ _ _ _ (anchored_sound _ u v Anchored Hu Hv)); auto; lia. }
    destruct (nothing_lost _ _ _) eqn:Lost; [apply nothing_lost_sound; auto; lia|].
    assert (A := all_in (all_in Group Hu) Hv); assert (B := all_in (all_in Group Hv) Hu);
      cbv beta in A, B.
    destruct (Pos.ltb_spec u v); [apply (settled_sound _ _ _ A); auto; lia|].
    destruct (Pos.ltb_spec v u); [|lia]; apply has_paths_sym, (settled_sound _ _ _ B);
      auto using has_paths_sym; lia.
  Qed.

  Theorem requirement_met : check_requirement p r f d c design = true ->
    (forall u v, required p u -> required p v -> connected (offered p) u v -> connected H u v)
    /\ forall u v k, asks_pair p u v k -> satisfied p H u v k.
  Proof using split.
    intros C; apply andb_prop in C as [C More]; apply andb_prop in C as [C Two];
      apply andb_prop in C as [Connects One].
    split; [auto using connects_sound|]; intros u v k A j L P.
    assert (j <= 0 \/ j = 1 \/ j = 2 \/ 2 < j) as [? | [-> | [-> | ?]]] by lia.
    - now apply has_no_paths.
    - now apply has_one_path, (one_path_sound u v k).
    - apply has_two_paths, (two_paths_sound u v k); auto; intros W; now apply has_two_paths, P.
    - now apply (more_paths_sound u v k).
  Qed.
End Sound.
