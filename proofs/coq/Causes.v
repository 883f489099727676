(** Each failure has a code, and each link and site the codes of the failures that take it. *)

From Earwitness Require Export Survival Tasks.

(** Under site failure, the copies of a link share a code, which is near that of an end. *)
Definition code (m : model) (f : failure) : positive :=
  match f with
  | OfLink l => xO (xO (if is_site_failure m then pair_key (one l) (other l) else name l))
  | OfSite s => xI (xO (s * s))
  | OfRisk r => xO (xI (risk_name r))
  end.

Definition memberships (m : model) (held : risk -> list positive) (rs : list risk)
    : table (list positive) :=
  fold_left (fun t r =>
    let own := code m (OfRisk r) in
    fold_left (fun t k => change [] (cons own) t k) (held r) t) rs Tip.

Lemma in_memberships m held rs i k :
  In i (get [] (memberships m held rs) k)
  <-> exists r, In r rs /\ code m (OfRisk r) = i /\ In k (held r).
Proof.
  assert (One : forall (own : positive) ks t,
    In i (get [] (fold_left (fun t k => change [] (cons own) t k) ks t) k)
    <-> own = i /\ In k ks \/ In i (get [] t k)).
  { induction ks as [|a r IH]; simpl; intros; [tauto|]; rewrite IH, get_change.
    destruct (Pos.eqb_spec a k); simpl; tauto. }
  rewrite <- Exists_exists; unfold memberships; induction rs as [|r rs IH] using rev_ind.
  - now rewrite Exists_nil.
  - rewrite fold_left_app, Exists_app, Exists_cons, Exists_nil; cbn [fold_left].
    rewrite One, IH; tauto.
Qed.

(** The problem's lists as tables. *)
Record catalogue := Catalogue {
  failing : model;
  safe_link_set : key_set;
  safe_site_set : key_set;
  source_set : key_set;
  supply_set : key_set;
  link_risks : table (list positive);
  site_risks : table (list positive);
  link_named : table (option link);
  risk_named : table (option risk)
}.

Definition catalogue_of (p : problem) : catalogue :=
  let m := survive p in
  Catalogue m (set_of (safe_links p)) (set_of (safe_sites p)) (set_of (sources p))
    (set_of (supply p)) (memberships m risk_links (risks p)) (memberships m risk_sites (risks p))
    (index name (links p)) (index risk_name (risks p)).

Definition site_can_fail (c : catalogue) (s : site) : bool :=
  is_site_failure (failing c) && negb (member (safe_site_set c) s).

Definition is_safe (c : catalogue) (l : link) : bool := member (safe_link_set c) (name l).

Definition site_codes (c : catalogue) (s : site) : list positive :=
  let groups := get [] (site_risks c) s in
  if site_can_fail c s then code (failing c) (OfSite s) :: groups else groups.

Definition link_codes (c : catalogue) (l : link) : list positive :=
  let shared := rev_append (site_codes c (one l))
    (rev_append (site_codes c (other l)) (get [] (link_risks c) (name l))) in
  if is_safe c l then shared else code (failing c) (OfLink l) :: shared.

Definition hits (c : catalogue) (failed : list failure) (codes : list positive) : bool :=
  existsb (fun f => existsb (Pos.eqb (code (failing c) f)) codes) failed.

Definition spares_site (c : catalogue) (failed : list failure) (s : site) : bool :=
  negb (hits c failed (site_codes c s)).

Definition is_spared (c : catalogue) (failed : list failure) (l : link) : bool :=
  is_empty failed || negb (hits c failed (link_codes c l)).

(** How hints name a failure. *)
Inductive cause := LinkNamed (n : positive) | SiteNamed (s : site) | RiskNamed (n : positive).

Definition add_cause (c : catalogue) (found : list failure) (x : cause) : list failure :=
  match x with
  | LinkNamed n =>
      match get None (link_named c) n with
      | Some l => if is_safe c l then found else OfLink l :: found
      | None => found
      end
  | SiteNamed s => if site_can_fail c s then OfSite s :: found else found
  | RiskNamed n =>
      match get None (risk_named c) n with Some r => OfRisk r :: found | None => found end
  end.

(** The named failures that can happen. *)
Definition failures_of (c : catalogue) (xs : list cause) : list failure :=
  fold_left (add_cause c) xs [].

Record well_named (p : problem) : Prop := {
  proper_links :> proper (links p);
  distinct_risks : NoDup (map risk_name (risks p))
}.

Definition all_happen (p : problem) (failed : list failure) : Prop :=
  forall f, In f failed -> can_happen p f.

Lemma not_member keys k : member (set_of keys) k = false <-> ~ In k keys.
Proof. now rewrite <- member_set_of, not_true_iff_false. Qed.

Section Exact.
  Variable p : problem.
  Local Notation c := (catalogue_of p).
  Local Notation m := (survive p).

  Lemma site_can_fail_true s : site_can_fail c s = true <-> can_happen p (OfSite s).
  Proof.
    unfold site_can_fail; simpl; rewrite andb_true_iff, negb_true_iff, not_member.
    destruct m; simpl; intuition congruence.
  Qed.

  Lemma is_safe_false l : is_safe c l = false <-> ~ In (name l) (safe_links p).
  Proof. apply not_member. Qed.

  Lemma failures_happen xs : all_happen p (failures_of c xs).
  Proof.
    unfold failures_of; apply fold_invariant; [|easy]; intros found [n | s | n] _ A; simpl.
    - destruct (get _ _ n) as [l|] eqn:E; [destruct (is_safe c l) eqn:S|]; auto.
      apply get_index in E as [Hl _]; apply is_safe_false in S; intros f [<- | Hf]; now auto.
    - destruct (site_can_fail c s) eqn:S; auto; apply site_can_fail_true in S.
      intros f [<- | Hf]; auto.
    - destruct (get _ _ n) as [r|] eqn:E; auto; apply get_index in E as [Hr _].
      intros f [<- | Hf]; auto.
  Qed.

  Hypothesis named : well_named p.

  Lemma in_risks held f k : can_happen p f ->
    In (code m f) (get [] (memberships m held (risks p)) k)
    <-> match f with OfRisk r => In k (held r) | _ => False end.
  Proof using named.
    intros Can; rewrite in_memberships; split; [|destruct f; now eauto].
    intros (g & Hg & E & Hk); destruct f as [| |r]; try discriminate; injection E as E.
    now rewrite <- (same_key _ _ g r (distinct_risks _ named)).
  Qed.

  Lemma site_codes_exact f s : can_happen p f -> In (code m f) (site_codes c s) <-> takes_site f s.
  Proof using named.
    intros Can; assert (G := in_risks risk_sites f s Can); unfold site_codes.
    assert (Own : code m (OfSite s) = code m f <-> f = OfSite s).
    { split; [|congruence]; destruct f as [|t|]; try discriminate; intros [= E]; f_equal; nia. }
    assert (S := site_can_fail_true s); cbn [catalogue_of site_risks failing] in *.
    destruct (site_can_fail _ s); cbn [In]; rewrite G, ?Own; destruct f as [|t|]; cbn [takes_site];
      try (intuition congruence).
    split; [easy|]; intros ->; now apply S in Can.
  Qed.

  Lemma link_codes_exact f l : can_happen p f -> offered p l ->
    In (code m f) (link_codes c l) <-> takes_link p f l.
  Proof using named.
    intros Can Hl; unfold link_codes, takes_link; set (shared := rev_append _ _).
    transitivity (is_safe c l = false /\ code m (OfLink l) = code m f \/ In (code m f) shared).
    { destruct (is_safe c l); cbn [In failing catalogue_of]; intuition congruence. }
    unfold shared; rewrite !in_rev_append, !site_codes_exact, is_safe_false by auto.
    cbn [catalogue_of link_risks]; rewrite in_risks by auto.
    destruct f as [e | |]; [|simpl; intuition discriminate ..]; destruct Can as [He Unsafe].
    assert (Name := same_name _ l e named Hl He).
    assert (Pair := pair_key_inj (one l) (other l) (one e) (other e)).
    assert (Code : forall a b, xO (xO a) = xO (xO b) <-> a = b) by (split; congruence).
    unfold code, joins; rewrite Code; destruct m; cbn [is_site_failure takes_site];
      [intuition congruence | tauto].
  Qed.

  Lemma hits_false failed codes :
    hits c failed codes = false <-> forall f, In f failed -> ~ In (code m f) codes.
  Proof using Type.
    unfold hits; rewrite <- not_true_iff_false, existsb_exists; setoid_rewrite listed_in.
    cbn [failing catalogue_of]; split; [eauto | intros N (f & Hf & I); now apply (N f)].
  Qed.

  Lemma spares_site_true failed s : all_happen p failed ->
    spares_site c failed s = true <-> forall f, In f failed -> ~ takes_site f s.
  Proof using named.
    intros A; unfold spares_site; rewrite negb_true_iff, hits_false.
    split; intros N f Hf; specialize (N f Hf); now rewrite site_codes_exact in * by auto.
  Qed.

  Lemma is_spared_true failed l : all_happen p failed -> offered p l ->
    is_spared c failed l = true <-> forall f, In f failed -> ~ takes_link p f l.
  Proof using named.
    intros A Hl; replace (is_spared c failed l) with (negb (hits c failed (link_codes c l)))
      by now destruct failed.
    rewrite negb_true_iff, hits_false.
    split; intros N f Hf; specialize (N f Hf); now rewrite link_codes_exact in * by auto.
  Qed.

  Lemma spared_counts failed n : all_happen p failed ->
    all (spares_site c failed) (ends n) = true -> counts p n (size failed + 1) failed.
  Proof using named.
    intros A Ends; split; [lia|]; intros f Hf; split; auto; intros s Hs.
    now apply (spares_site_true failed s A); [apply (all_in Ends)|].
  Qed.
End Exact.
