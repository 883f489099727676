# Generated from proofs/coq by `python -m earwitness.proofs.extraction`. Do not edit.
# mypy: ignore-errors
from functools import partial
TYPES: dict = {
    'bool': {'True': [], 'False': []},
    'nat': {'O': [], 'S': ['nat']},
    'comparison': {'Eq': [], 'Lt': [], 'Gt': []},
    'sumbool': {'Left': [], 'Right': []},
    'positive': {'XI': ['positive'], 'XO': ['positive'], 'XH': []},
    'z': {'Z0': [], 'Zpos': ['positive'], 'Zneg': ['positive']},
    'link': {'MakeLink': ['positive', 'positive', 'positive', 'z', 'bool']},
    'model': {'LinkFailure': [], 'SiteFailure': []},
    'demand': {'Demand': ['positive', 'positive', 'z']},
    'risk': {'Risk': ['positive', ('list', 'positive'), ('list', 'positive')]},
    'stake': {'Stake': ['positive', 'z']},
    'problem': {'Problem': [('list', 'positive'), ('list', 'link'), 'model', 'bool', ('list', 'positive'), 'z', ('list', 'demand'), 'bool', 'bool', ('list', 'positive'), ('list', 'risk'), ('list', 'positive'), ('list', 'positive'), ('list', 'positive'), ('list', 'positive'), 'bool', ('list', 'stake'), ('option', 'z')]},
    'failure': {'OfLink': ['link'], 'OfSite': ['positive'], 'OfRisk': ['risk']},
    'need': {'Between': ['positive', 'positive'], 'Supplied': ['positive']},
}

def implb_(b1_0, b2_1):
    if b1_0:
        return b2_1
    else:
        return True

def negb_(b_0):
    if b_0:
        return False
    else:
        return True

def app_(l_0, m_1):
    if l_0[0] == 'Nil':
        return m_1
    else:
        _, a_2, l1_3 = l_0
        return ('Cons', a_2, app_(l1_3, m_1))

def add_(n_0, m_1):
    if n_0 == 0:
        return m_1
    else:
        p_2 = n_0 - 1
        return (add_(p_2, m_1) + 1)

def eqb_(b1_0, b2_1):
    if b1_0:
        return b2_1
    else:
        if b2_1:
            return False
        else:
            return True

def in_dec_(h_0, a_1, l_2):
    while True:
        if l_2[0] == 'Nil':
            return ('Right', )
        else:
            _, y_3, l0_4 = l_2
            s_5 = h_0(y_3, a_1)
            if s_5[0] == 'Left':
                return ('Left', )
            else:
                l_2 = l0_4

def rev_append_(l_0, l_1):
    while True:
        if l_0[0] == 'Nil':
            return l_1
        else:
            _, a_2, l0_3 = l_0
            l_0, l_1 = l0_3, ('Cons', a_2, l_1)

def map_(f_0, l_1):
    if l_1[0] == 'Nil':
        return ('Nil', )
    else:
        _, a_2, t_3 = l_1
        return ('Cons', f_0(a_2), map_(f_0, t_3))

def flat_map_(f_0, l_1):
    if l_1[0] == 'Nil':
        return ('Nil', )
    else:
        _, x_2, t_3 = l_1
        return app_(f_0(x_2), flat_map_(f_0, t_3))

def fold_left_(f_0, l_1, a0_2):
    while True:
        if l_1[0] == 'Nil':
            return a0_2
        else:
            _, b_3, t_4 = l_1
            l_1, a0_2 = t_4, f_0(a0_2, b_3)

def existsb_(f_0, l_1):
    while True:
        if l_1[0] == 'Nil':
            return False
        else:
            _, a_2, l0_3 = l_1
            subject_4 = f_0(a_2)
            if subject_4:
                return True
            else:
                l_1 = l0_3

def filter_(f_0, l_1):
    while True:
        if l_1[0] == 'Nil':
            return ('Nil', )
        else:
            _, x_2, l0_3 = l_1
            subject_4 = f_0(x_2)
            if subject_4:
                return ('Cons', x_2, filter_(f_0, l0_3))
            else:
                l_1 = l0_3

def nodup_(decA_0, l_1):
    while True:
        if l_1[0] == 'Nil':
            return ('Nil', )
        else:
            _, x_2, xs_3 = l_1
            subject_4 = in_dec_(decA_0, x_2, xs_3)
            if subject_4[0] == 'Left':
                l_1 = xs_3
            else:
                return ('Cons', x_2, nodup_(decA_0, xs_3))

def seq_(start_0, len_1):
    if len_1 == 0:
        return ('Nil', )
    else:
        len0_2 = len_1 - 1
        return ('Cons', start_0, seq_((start_0 + 1), len0_2))

def iter_op_(op_0, p_1, a_2):
    while True:
        if p_1 & 1 and p_1 > 1:
            p0_3 = p_1 >> 1
            return op_0(a_2, iter_op_(op_0, p0_3, op_0(a_2, a_2)))
        elif not p_1 & 1:
            p0_4 = p_1 >> 1
            p_1, a_2 = p0_4, op_0(a_2, a_2)
        else:
            return a_2

def to_nat_(x_0):
    return iter_op_(add_, x_0, (0 + 1))

def eq_dec_(p_0, x0_1):
    while True:
        if p_0 & 1 and p_0 > 1:
            p0_2 = p_0 >> 1
            if x0_1 & 1 and x0_1 > 1:
                p1_3 = x0_1 >> 1
                p_0, x0_1 = p0_2, p1_3
            else:
                return ('Right', )
        elif not p_0 & 1:
            p0_4 = p_0 >> 1
            if not x0_1 & 1:
                p1_5 = x0_1 >> 1
                p_0, x0_1 = p0_4, p1_5
            else:
                return ('Right', )
        else:
            if x0_1 == 1:
                return ('Left', )
            else:
                return ('Right', )

def to_nat0_(z0_0):
    if z0_0 > 0:
        p_1 = z0_0
        return to_nat_(p_1)
    else:
        return 0

def ends_(n_0):
    if n_0[0] == 'Between':
        _, u_1, v_2 = n_0
        return ('Cons', u_1, ('Cons', v_2, ('Nil', )))
    else:
        _, u_3 = n_0
        return ('Cons', u_3, ('Nil', ))

def critical_sites_(p_0):
    _, __2, __3, __4, all_pairs_5, __6, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19 = p_0
    subject_1 = all_pairs_5
    if subject_1:
        _, sites_20, __21, __22, __23, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37 = p_0
        return sites_20
    else:
        _, __38, __39, __40, __41, critical_42, __43, __44, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54, __55 = p_0
        return critical_42

def is_in_(keys_0, k_1):
    return existsb_(partial((lambda a, b: (a == b)), k_1), keys_0)

def keeps_(design_0, l_1):
    _, name_3, __4, __5, __6, __7 = l_1
    value_2 = name_3
    return is_in_(design_0, value_2)

def all_(test_0, items_1):
    while True:
        if items_1[0] == 'Nil':
            return True
        else:
            _, a_2, rest_3 = items_1
            subject_4 = test_0(a_2)
            if subject_4:
                items_1 = rest_3
            else:
                return False

def link_eqb_(a_0, b_1):
    _, name_7, __8, __9, __10, __11 = a_0
    value_6 = name_7
    _, name_13, __14, __15, __16, __17 = b_1
    value_12 = name_13
    subject_5 = (value_6 == value_12)
    if subject_5:
        _, __19, one_20, __21, __22, __23 = a_0
        value_18 = one_20
        _, __25, one_26, __27, __28, __29 = b_1
        value_24 = one_26
        subject_4 = (value_18 == value_24)
    else:
        subject_4 = False
    if subject_4:
        _, __31, __32, other_33, __34, __35 = a_0
        value_30 = other_33
        _, __37, __38, other_39, __40, __41 = b_1
        value_36 = other_39
        subject_3 = (value_30 == value_36)
    else:
        subject_3 = False
    if subject_3:
        _, __43, __44, __45, price_46, __47 = a_0
        value_42 = price_46
        _, __49, __50, __51, price_52, __53 = b_1
        value_48 = price_52
        subject_2 = (value_42 == value_48)
    else:
        subject_2 = False
    if subject_2:
        _, __55, __56, __57, __58, existing_59 = a_0
        value_54 = existing_59
        _, __61, __62, __63, __64, existing_65 = b_1
        value_60 = existing_65
        return eqb_(value_54, value_60)
    else:
        return False

def joinsb_(l_0, u_1, v_2):
    _, __6, one_7, __8, __9, __10 = l_0
    value_5 = one_7
    subject_4 = (value_5 == u_1)
    if subject_4:
        _, __12, __13, other_14, __15, __16 = l_0
        value_11 = other_14
        subject_3 = (value_11 == v_2)
    else:
        subject_3 = False
    if subject_3:
        return True
    else:
        _, __19, one_20, __21, __22, __23 = l_0
        value_18 = one_20
        subject_17 = (value_18 == v_2)
        if subject_17:
            _, __25, __26, other_27, __28, __29 = l_0
            value_24 = other_27
            return (value_24 == u_1)
        else:
            return False

def is_site_failure_(m_0):
    if m_0[0] == 'LinkFailure':
        return False
    else:
        return True

def required_sites_(p_0):
    def function_2(found_3, d_4):
        _, source_6, __7, __8 = d_4
        value_5 = source_6
        _, __10, target_11, __12 = d_4
        value_9 = target_11
        return ('Cons', value_5, ('Cons', value_9, found_3))
    _, __14, __15, __16, __17, __18, __19, pairs_20, __21, __22, __23, __24, __25, __26, __27, __28, __29, __30, __31 = p_0
    value_13 = pairs_20
    _, __33, __34, __35, __36, __37, __38, __39, __40, __41, connect_42, __43, __44, __45, __46, __47, __48, __49, __50 = p_0
    value_32 = connect_42
    _, __52, __53, __54, __55, __56, __57, __58, __59, __60, __61, __62, __63, __64, __65, supply_66, __67, __68, __69 = p_0
    value_51 = supply_66
    _, __72, __73, __74, all_pairs_75, __76, __77, __78, __79, __80, __81, __82, __83, __84, __85, __86, __87, __88, __89 = p_0
    subject_71 = all_pairs_75
    if subject_71:
        value_70 = ('Nil', )
    else:
        _, __90, __91, __92, __93, critical_94, __95, __96, __97, __98, __99, __100, __101, __102, __103, __104, __105, __106, __107 = p_0
        value_70 = critical_94
    listed_1 = fold_left_(function_2, value_13, rev_append_(value_32, rev_append_(value_51, value_70)))
    _, __110, __111, __112, all_pairs_113, __114, __115, __116, __117, __118, __119, __120, __121, __122, __123, __124, __125, __126, __127 = p_0
    subject_109 = all_pairs_113
    if subject_109:
        subject_108 = True
    else:
        _, __129, __130, __131, __132, __133, __134, __135, __136, optional_sites_137, __138, __139, __140, __141, __142, __143, __144, __145, __146 = p_0
        value_128 = optional_sites_137
        subject_108 = negb_(value_128)
    if subject_108:
        _, sites_148, __149, __150, __151, __152, __153, __154, __155, __156, __157, __158, __159, __160, __161, __162, __163, __164, __165 = p_0
        value_147 = sites_148
        return rev_append_(rev_append_(value_147, ('Nil', )), listed_1)
    else:
        return listed_1

def merged_(merges_0, part_1):
    if merges_0[0] == 'Nil':
        return part_1
    else:
        _, p_2, earlier_3 = merges_0
        _, high_4, low_5 = p_2
        now_6 = merged_(earlier_3, part_1)
        subject_7 = (now_6 == high_4)
        if subject_7:
            return low_5
        else:
            return now_6

def merges_of_(part_of_0, ls_1):
    if ls_1[0] == 'Nil':
        return ('Nil', )
    else:
        _, l_2, rest_3 = ls_1
        earlier_4 = merges_of_(part_of_0, rest_3)
        _, __7, one_8, __9, __10, __11 = l_2
        value_6 = one_8
        a_5 = merged_(earlier_4, part_of_0(value_6))
        _, __14, __15, other_16, __17, __18 = l_2
        value_13 = other_16
        b_12 = merged_(earlier_4, part_of_0(value_13))
        subject_20 = (a_5 < b_12)
        if subject_20:
            value_19 = ('Pair', b_12, a_5)
        else:
            value_19 = ('Pair', a_5, b_12)
        return ('Cons', value_19, earlier_4)

def connectedb_(ls_0, picked_1, u_2, v_3):
    def function_5(s_6):
        return s_6
    merges_4 = merges_of_(function_5, filter_(picked_1, ls_0))
    return (merged_(merges_4, u_2) == merged_(merges_4, v_3))

def choices_(most_0, items_1):
    if most_0 == 0:
        return ('Cons', ('Nil', ), ('Nil', ))
    else:
        fewer_2 = most_0 - 1
        shorter_3 = choices_(fewer_2, items_1)
        def function_4(a_5):
            def function_6(x_7):
                return ('Cons', a_5, x_7)
            return map_(function_6, shorter_3)
        return ('Cons', ('Nil', ), flat_map_(function_4, items_1))

def takes_siteb_(f_0, s_1):
    if f_0[0] == 'OfLink':
        _, __2 = f_0
        return False
    elif f_0[0] == 'OfSite':
        _, t_3 = f_0
        return (s_1 == t_3)
    else:
        _, r_4 = f_0
        _, __6, __7, risk_sites_8 = r_4
        value_5 = risk_sites_8
        return is_in_(value_5, s_1)

def every_two_(test_0, ss_1):
    def function_2(u_3):
        def function_4(v_5):
            return test_0(u_3, v_5)
        return all_(function_4, ss_1)
    return all_(function_2, ss_1)

def any_link_(__0):
    return True

def takes_linkb_(p_0, f_1, l_2):
    _, __6, one_7, __8, __9, __10 = l_2
    value_5 = one_7
    subject_4 = takes_siteb_(f_1, value_5)
    if subject_4:
        subject_3 = True
    else:
        _, __12, __13, other_14, __15, __16 = l_2
        value_11 = other_14
        subject_3 = takes_siteb_(f_1, value_11)
    if subject_3:
        return True
    else:
        if f_1[0] == 'OfLink':
            _, e_17 = f_1
            _, __19, __20, survive_21, __22, __23, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36 = p_0
            subject_18 = survive_21
            if subject_18[0] == 'LinkFailure':
                return link_eqb_(l_2, e_17)
            else:
                _, __39, one_40, __41, __42, __43 = e_17
                value_38 = one_40
                _, __45, __46, other_47, __48, __49 = e_17
                value_44 = other_47
                subject_37 = joinsb_(l_2, value_38, value_44)
                if subject_37:
                    _, __51, __52, __53, __54, __55, __56, __57, __58, __59, __60, __61, safe_links_62, __63, __64, __65, __66, __67, __68 = p_0
                    value_50 = safe_links_62
                    _, name_70, __71, __72, __73, __74 = l_2
                    value_69 = name_70
                    return negb_(is_in_(value_50, value_69))
                else:
                    return False
        elif f_1[0] == 'OfSite':
            _, __75 = f_1
            return False
        else:
            _, r_76 = f_1
            _, __78, risk_links_79, __80 = r_76
            value_77 = risk_links_79
            _, name_82, __83, __84, __85, __86 = l_2
            value_81 = name_82
            return is_in_(value_77, value_81)

def metb_(p_0, picked_1, n_2):
    if n_2[0] == 'Between':
        _, u_3, v_4 = n_2
        _, __6, links_7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23 = p_0
        value_5 = links_7
        return connectedb_(value_5, picked_1, u_3, v_4)
    else:
        _, u_24 = n_2
        _, __26, links_27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, __38, __39, __40, __41, __42, __43 = p_0
        value_25 = links_27
        _, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54, __55, __56, __57, sources_58, __59, __60, __61, __62 = p_0
        value_44 = sources_58
        return existsb_(partial(connectedb_, value_25, picked_1, u_24), value_44)

def survivesb_(p_0, picked_1, n_2, failed_3):
    def function_4(l_5):
        subject_6 = picked_1(l_5)
        if subject_6:
            def function_7(f_8):
                return negb_(takes_linkb_(p_0, f_8, l_5))
            return all_(function_7, failed_3)
        else:
            return False
    return metb_(p_0, function_4, n_2)

def link_ends_(p_0):
    def function_1(l_2):
        _, __3, one_4, __5, __6, __7 = l_2
        return one_4
    _, __9, links_10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24, __25, __26 = p_0
    value_8 = links_10
    def function_27(l_28):
        _, __29, __30, other_31, __32, __33 = l_28
        return other_31
    _, __35, links_36, __37, __38, __39, __40, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51, __52 = p_0
    value_34 = links_36
    return nodup_(eq_dec_, app_(map_(function_1, value_8), map_(function_27, value_34)))

def candidates_(p_0, n_1):
    def function_2(f_3):
        def function_4(s_5):
            return negb_(takes_siteb_(f_3, s_5))
        return all_(function_4, ends_(n_1))
    def function_6(x_7):
        return ('OfLink', x_7)
    def function_8(l_9):
        _, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, safe_links_22, __23, __24, __25, __26, __27, __28 = p_0
        value_10 = safe_links_22
        _, name_30, __31, __32, __33, __34 = l_9
        value_29 = name_30
        return negb_(is_in_(value_10, value_29))
    _, __36, links_37, __38, __39, __40, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51, __52, __53 = p_0
    value_35 = links_37
    def function_54(x_55):
        return ('OfSite', x_55)
    def function_56(s_57):
        _, __60, __61, survive_62, __63, __64, __65, __66, __67, __68, __69, __70, __71, __72, __73, __74, __75, __76, __77 = p_0
        value_59 = survive_62
        subject_58 = is_site_failure_(value_59)
        if subject_58:
            _, __79, __80, __81, __82, __83, __84, __85, __86, __87, __88, __89, __90, safe_sites_91, __92, __93, __94, __95, __96 = p_0
            value_78 = safe_sites_91
            return negb_(is_in_(value_78, s_57))
        else:
            return False
    def function_97(x_98):
        return ('OfRisk', x_98)
    _, __100, __101, __102, __103, __104, __105, __106, __107, __108, __109, risks_110, __111, __112, __113, __114, __115, __116, __117 = p_0
    value_99 = risks_110
    return filter_(function_2, app_(map_(function_6, filter_(function_8, value_35)), app_(map_(function_54, filter_(function_56, link_ends_(p_0))), map_(function_97, value_99))))

def for_failures_(p_0, n_1, k_2, test_3):
    if k_2 == 0:
        return True
    else:
        most_4 = k_2 - 1
        return all_(test_3, choices_(most_4, candidates_(p_0, n_1)))

def at_level_(p_0, design_1, n_2, k_3):
    _, __6, __7, __8, __9, __10, __11, __12, where_possible_13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23 = p_0
    subject_5 = where_possible_13
    if subject_5:
        subject_4 = negb_(for_failures_(p_0, n_2, k_3, partial(survivesb_, p_0, any_link_, n_2)))
    else:
        subject_4 = False
    if subject_4:
        return True
    else:
        def function_24(failed_25):
            subject_26 = survivesb_(p_0, partial(keeps_, design_1), n_2, failed_25)
            if subject_26:
                return True
            else:
                _, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, __38, __39, __40, __41, __42, except_unavoidable_43, __44, __45 = p_0
                subject_27 = except_unavoidable_43
                if subject_27:
                    return negb_(survivesb_(p_0, any_link_, n_2, failed_25))
                else:
                    return False
        return for_failures_(p_0, n_2, k_3, function_24)

def protectsb_(p_0, design_1, k_2, n_3):
    return all_(partial(at_level_, p_0, design_1, n_3), seq_((0 + 1), to_nat0_(k_2)))

def feasibleb_(p_0, design_1):
    needed_2 = nodup_(eq_dec_, required_sites_(p_0))
    def function_4(n_5):
        return implb_(metb_(p_0, any_link_, n_5), metb_(p_0, partial(keeps_, design_1), n_5))
    is_kept_3 = function_4
    def function_11(l_12):
        _, __14, __15, __16, __17, existing_18 = l_12
        value_13 = existing_18
        return implb_(value_13, keeps_(design_1, l_12))
    _, __20, links_21, __22, __23, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37 = p_0
    value_19 = links_21
    subject_10 = all_(function_11, value_19)
    if subject_10:
        def function_38(u_39):
            return is_kept_3(('Supplied', u_39))
        subject_9 = all_(function_38, needed_2)
    else:
        subject_9 = False
    if subject_9:
        def function_40(u_41, v_42):
            subject_43 = metb_(p_0, any_link_, ('Supplied', u_41))
            if subject_43:
                return True
            else:
                return is_kept_3(('Between', u_41, v_42))
        subject_8 = every_two_(function_40, needed_2)
    else:
        subject_8 = False
    if subject_8:
        def function_44(u_45, v_46):
            _, __48, __49, __50, __51, __52, paths_53, __54, __55, __56, __57, __58, __59, __60, __61, __62, __63, __64, __65 = p_0
            value_47 = paths_53
            return protectsb_(p_0, design_1, value_47, ('Between', u_45, v_46))
        subject_7 = every_two_(function_44, critical_sites_(p_0))
    else:
        subject_7 = False
    if subject_7:
        def function_66(d_67):
            _, __69, __70, amount_71 = d_67
            value_68 = amount_71
            _, source_73, __74, __75 = d_67
            value_72 = source_73
            _, __77, target_78, __79 = d_67
            value_76 = target_78
            return protectsb_(p_0, design_1, value_68, ('Between', value_72, value_76))
        _, __81, __82, __83, __84, __85, __86, pairs_87, __88, __89, __90, __91, __92, __93, __94, __95, __96, __97, __98 = p_0
        value_80 = pairs_87
        subject_6 = all_(function_66, value_80)
    else:
        subject_6 = False
    if subject_6:
        def function_99(u_100):
            _, __102, __103, __104, __105, __106, paths_107, __108, __109, __110, __111, __112, __113, __114, __115, __116, __117, __118, __119 = p_0
            value_101 = paths_107
            return protectsb_(p_0, design_1, value_101, ('Supplied', u_100))
        _, __121, __122, __123, __124, __125, __126, __127, __128, __129, __130, __131, __132, __133, __134, supply_135, __136, __137, __138 = p_0
        value_120 = supply_135
        return all_(function_99, value_120)
    else:
        return False
