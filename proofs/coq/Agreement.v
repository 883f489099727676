(** On plain problems, the definitions of Plain.v say the same as the specification. *)

From Earwitness Require Export Survival.

Section Plain.
  Variable p : problem.
  Hypothesis plain : is_plain p = true.
  Local Notation m := (survive p).

  Lemma nothing_new : risks p = [] /\ safe_links p = [] /\ safe_sites p = [] /\ sources p = []
    /\ supply p = [] /\ except_unavoidable p = false.
  Proof using plain.
    assert (Empty : forall A (items : list A), is_empty items = true -> items = [])
      by now intros A [].
    assert (P := plain); unfold is_plain in P; facts; auto 10.
  Qed.

  Definition as_failure (o : outage) : failure :=
    match o with Link l => OfLink l | Site s => OfSite s end.

  Lemma takes_breaks o l : takes_link p (as_failure o) l <-> breaks m o l.
  Proof using plain.
    destruct nothing_new as (_ & Safe & _); unfold takes_link; rewrite Safe.
    destruct o, m; simpl; tauto.
  Qed.

  Lemma paths_withstand H k u v : has_paths m H k u v -> withstands p H (Between u v) k.
  Proof using plain.
    intros P failed [Few Can]; destruct nothing_new as (Risks & _).
    assert (exists os, failed = map as_failure os) as [os ->].
    { clear Few; induction failed as [|f r IH]; [now exists []|].
      destruct IH as [os ->]; [simpl in *; auto|]; destruct f as [l | s | g].
      - now exists (Link l :: os).
      - now exists (Site s :: os).
      - destruct (Can (OfRisk g)) as [G _]; [now left|]; simpl in G; now rewrite Risks in G. }
    rewrite size_map in Few; eapply connected_mono; [apply (P os Few)|].
    - intros o Ho; destruct (Can _ (in_map _ _ _ Ho)) as [Happens Alive]; destruct o; simpl in *;
        intuition eauto.
    - intros l [Hl Whole]; split; auto; intros f Hf; apply in_map_iff in Hf as (o & <- & Ho).
      rewrite takes_breaks; auto.
  Qed.

  (** A link outside the network breaks nothing, or no more than one inside it. *)
  Lemma outages_inside u v os : (forall o, In o os -> can_fail m u v o) ->
    exists failed, counts p (Between u v) (size os + 1) failed
      /\ forall l o, offered p l -> In o os -> breaks m o l ->
           exists f, In f failed /\ takes_link p f l.
  Proof using plain.
    destruct nothing_new as (_ & Links & Sites & _).
    induction os as [|o r IH]; intros Can; [now exists []|].
    destruct IH as (failed & [Few Counts] & Same); [simpl in Can; auto|].
    destruct (existsb (breaksb m o) (links p)) eqn:E.
    2: { exists failed; split; [split; auto; rewrite size_cons; lia|].
         intros l x Hl [<- | Hx] B; eauto; apply not_true_iff_false in E; destruct E.
         apply existsb_exists; exists l; now destruct (breaksb_spec m o l). }
    apply existsb_exists in E as (e & He & Be); destruct (breaksb_spec m o e) as [Hit|]; [|easy].
    exists (as_failure match o with Link _ => Link e | _ => o end :: failed); split.
    - split; [rewrite !size_cons; lia|]; intros f [<- | Hf]; auto.
      specialize (Can o (or_introl eq_refl)); destruct o; simpl in *; rewrite ?Links, ?Sites;
        simpl; intuition congruence.
    - intros l x Hl [<- | Hx] B; [|destruct (Same l x) as (f & ? & ?); simpl; eauto].
      eexists; split; [now left|]; apply takes_breaks; destruct o; eauto using breaks_together.
  Qed.

  Theorem paths_agree (H : link -> Prop) k u v : (forall l, H l -> offered p l) ->
    withstands p H (Between u v) k <-> has_paths m H k u v.
  Proof using plain.
    intros Sub; split; [|apply paths_withstand]; intros W os Few Can.
    destruct (outages_inside u v os Can) as (failed & C & Same).
    eapply connected_mono; [apply (W failed), (counts_mono _ _ _ _ _ C); destruct C; lia|].
    intros l [Hl Whole]; split; auto; intros o Ho B.
    destruct (Same l o) as (f & Hf & T); auto; now apply (Whole f).
  Qed.

  Theorem feasibility_agrees design : feasible p design <-> plain_feasible p design.
  Proof using plain.
    destruct nothing_new as (_ & _ & _ & Sources & Supply & Strict).
    assert (Unsupplied : forall path u, ~ met p path (Supplied u)).
    { intros path u (s & Hs & _); now rewrite Sources in Hs. }
    split.
    - intros [Built _ Connects Protects]; split; auto; intros u v k A j L Possible.
      apply paths_agree; [now intros l []|]; intros failed C; assert (Few := proj1 C).
      apply (Protects _ k); [exact A | apply (counts_mono _ _ _ _ _ C); lia|].
      split; [intros W | congruence]; apply (withstands_mono _ _ _ j); [|lia].
      now apply paths_withstand, Possible.
    - intros [Built Connects Protects]; split; auto; [intros u _ S; now apply Unsupplied in S|].
      intros [u v | u] k failed A C [Possible _]; [|simpl in A; now rewrite Supply in A].
      apply (paths_withstand _ (size failed + 1)); [|apply (counts_mono _ _ _ _ _ C); lia].
      apply (Protects u v k A); [destruct C; lia|]; intros W; apply paths_agree; auto.
  Qed.
End Plain.
