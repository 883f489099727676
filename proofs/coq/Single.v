(** That a design survives each single failure, be it of a link, a site or a risk group. *)

From Earwitness Require Export Causes Halving.

(** Among the possible wires, each site of a need has a socket, which is cut off if the site fails.
    It leads into the network if unavoidable failures are excused, and else to one common label. *)
Definition socket (s : site) : site := xI s.
Definition outlet (p : problem) (s : site) : site := if except_unavoidable p then xO s else xH.

(** For paths to the sources, these are tied to the first of them. Only failures that are
    [excusable] take links of the network, so most of it is contracted at once. *)
Definition scene_of (p : problem) (c : catalogue) (design : list link) (excusable : key_set)
    (supplied : bool) (groups : list (list site)) : scene :=
  let first := hd xH (sources p) in
  let tied := if supplied then sources p else [] in
  let network := map_onto (fun l =>
      Wire (outlet p (one l)) (outlet p (other l)) (select (member excusable) (link_codes c l) []))
    (if except_unavoidable p then links p else []) [] in
  Scene
    (map_onto (fun s => Wire first s []) tied
       (map_onto (fun l => Wire (one l) (other l) (link_codes c l)) design []))
    (fold_left (fun found ss =>
         map_onto (fun s => Wire (socket s) (outlet p s) (site_codes c s)) ss found) groups
       (map_onto (fun s => Wire (outlet p first) (outlet p s) []) tied network))
    (map_onto (fun ss =>
         let terminals := map_onto (fun s => (s, socket s)) ss [] in
         if supplied then Bundle [(first, outlet p first)] terminals else Bundle terminals [])
       groups []).

Definition check_single p c design excusable supplied groups : bool :=
  is_empty groups || check_scene (scene_of p c design excusable supplied groups).

Section Sound.
  Variables (p : problem) (design : list link) (excusable : key_set) (groups : list (list site)).
  Variable f : failure.
  Hypothesis named : well_named p.
  Hypothesis inside : incl design (links p).
  Hypothesis happens : can_happen p f.
  Local Notation c := (catalogue_of p).
  Local Notation x := (code (survive p) f).
  Local Notation left_of H := (intact p H [f]).

  Lemma design_stands supplied (R : site -> site -> Prop) :
    (forall u v, connected (left_of (fun l => In l design)) u v -> R u v) ->
    (supplied = true -> forall s, In s (sources p) -> R (hd xH (sources p)) s) ->
    stand x R (built (scene_of p c design excusable supplied groups)).
  Proof using named inside happens.
    intros Links Ties w Hw Spared; cbn [scene_of built] in Hw; rewrite !in_map_onto in Hw.
    destruct Hw as [(s & <- & Hs) | [(l & <- & Hl) | []]]; [destruct supplied; now auto|].
    apply Links, connected_ends; split; auto; intros ? [<- | []] T.
    apply Spared, link_codes_exact; auto; now apply inside.
  Qed.

  Lemma network_linked supplied (g : site -> site) ss u v :
    (forall w, In w (possible (scene_of p c design excusable supplied groups)) ->
       ~ In x (taken_by w) -> g (near w) = g (far w)) ->
    In ss groups -> In u ss -> ~ takes_site f u ->
    (except_unavoidable p = true -> connected (left_of (offered p)) u v) ->
    g (socket u) = g (outlet p v)
    /\ (supplied = true -> In v (sources p) -> g (outlet p (hd xH (sources p))) = g (outlet p v)).
  Proof using named happens.
    cbn [scene_of possible]; intros Same Hss Hu Alive Joined.
    setoid_rewrite (in_fold _ (fun ss w =>
      exists s, Wire (socket s) (outlet p s) (site_codes c s) = w /\ In s ss)) in Same;
      [|intros; apply in_map_onto].
    do 2 setoid_rewrite in_map_onto in Same; split.
    - transitivity (g (outlet p u)).
      { apply (Same (Wire (socket u) (outlet p u) (site_codes c u))); [left; eauto|].
        cbn [taken_by]; now rewrite site_codes_exact. }
      destruct (except_unavoidable p) eqn:E; [|unfold outlet; now rewrite E].
      apply (connected_same (fun s => g (outlet p s)) _ _ _ (Joined eq_refl)); intros l [Hl Whole].
      apply (Same (Wire (outlet p (one l)) (outlet p (other l))
        (select (member excusable) (link_codes c l) []))); [do 2 right; eauto|].
      cbn [taken_by]; rewrite in_select, link_codes_exact by auto; simpl in *; intuition eauto.
    - intros -> Hv; apply (Same (Wire (outlet p _) (outlet p v) [])); [right; eauto | easy].
  Qed.

  Theorem single_between ss u v : check_single p c design excusable false groups = true ->
    In ss groups -> In u ss -> In v ss -> ~ takes_site f u -> ~ takes_site f v ->
    (except_unavoidable p = true -> survives p (offered p) (Between u v) [f]) ->
    survives p (fun l => In l design) (Between u v) [f].
  Proof using named inside happens.
    intros C Hss Hu Hv Au Av Possible; either C; [now destruct groups|].
    apply (scene_resolved x (connected (left_of (fun l => In l design)))) in C.
    set (terminals := map_onto (fun s => (s, socket s)) ss []).
    apply (C (design_stands false _ (fun _ _ P => P) ltac:(discriminate))
      (Bundle terminals []) (u, socket u) (v, socket v)).
    - apply in_map_onto; left; now exists ss.
    - apply in_map_onto; left; now exists u.
    - left; apply in_map_onto; left; now exists v.
    - intros g Same; cbn [snd]; destruct (network_linked _ g ss u v Same) as [-> _]; auto.
      now destruct (network_linked _ g ss v v Same) as [-> _]; auto using stay.
  Qed.

  Theorem single_supplied ss u : check_single p c design excusable true groups = true ->
    In ss groups -> In u ss -> ~ takes_site f u -> sources p <> [] ->
    (except_unavoidable p = true -> survives p (offered p) (Supplied u) [f]) ->
    survives p (fun l => In l design) (Supplied u) [f].
  Proof using named inside happens.
    intros C Hss Hu Alive Some Possible; either C; [now destruct groups|].
    set (first := hd xH (sources p)).
    assert (First : In first (sources p)) by (unfold first; destruct (sources p); simpl; tauto).
    apply (scene_resolved x (alike p (left_of (fun l => In l design)))) in C.
    refine (proj1 (C _ (Bundle [(first, outlet p first)] (map_onto (fun s => (s, socket s)) ss []))
      (first, outlet p first) (u, socket u) _ _ _ _) (source_supplied _ _ _ First)).
    - apply design_stands; auto using connected_alike, sources_alike.
    - apply in_map_onto; left; now exists ss.
    - now left.
    - right; apply in_map_onto; left; now exists u.
    - assert (exists s, In s (sources p)
        /\ (except_unavoidable p = true -> connected (left_of (offered p)) u s)) as (s & Hs & Path).
      { destruct (except_unavoidable p);
          [destruct Possible as (s & ? & ?); eauto | now exists first]. }
      intros g Same; cbn [snd]; destruct (network_linked _ g ss u s Same) as [-> Tie]; auto.
  Qed.
End Sound.
