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
    'problem': {'Problem': [('list', 'positive'), ('list', 'link'), 'model', 'bool', ('list', 'positive'), 'z', ('list', 'demand'), 'bool', 'bool', ('list', 'positive')]},
    'failure': {'Link': ['link'], 'Site': ['positive']},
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

def succ_(x_0):
    if x_0 & 1 and x_0 > 1:
        p_1 = x_0 >> 1
        return (2 * succ_(p_1))
    elif not x_0 & 1:
        p_2 = x_0 >> 1
        return (2 * p_2 + 1)
    else:
        return (2 * 1)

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

def of_succ_nat_(n_0):
    if n_0 == 0:
        return 1
    else:
        x_1 = n_0 - 1
        return succ_(of_succ_nat_(x_1))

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

def of_nat_(n_0):
    if n_0 == 0:
        return 0
    else:
        n0_1 = n_0 - 1
        return of_succ_nat_(n0_1)

def critical_sites_(p_0):
    _, __2, __3, __4, all_pairs_5, __6, __7, __8, __9, __10, __11 = p_0
    subject_1 = all_pairs_5
    if subject_1:
        _, sites_12, __13, __14, __15, __16, __17, __18, __19, __20, __21 = p_0
        return sites_12
    else:
        _, __22, __23, __24, __25, critical_26, __27, __28, __29, __30, __31 = p_0
        return critical_26

def keeps_(design_0, l_1):
    _, name_3, __4, __5, __6, __7 = l_1
    value_2 = name_3
    return existsb_(partial((lambda a, b: (a == b)), value_2), design_0)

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

def touches_(s_0, l_1):
    _, __4, one_5, __6, __7, __8 = l_1
    value_3 = one_5
    subject_2 = (value_3 == s_0)
    if subject_2:
        return True
    else:
        _, __10, __11, other_12, __13, __14 = l_1
        value_9 = other_12
        return (value_9 == s_0)

def breaksb_(m_0, f_1, l_2):
    if f_1[0] == 'Link':
        _, failed_3 = f_1
        if m_0[0] == 'LinkFailure':
            return link_eqb_(l_2, failed_3)
        else:
            _, __5, one_6, __7, __8, __9 = failed_3
            value_4 = one_6
            _, __11, __12, other_13, __14, __15 = failed_3
            value_10 = other_13
            return joinsb_(l_2, value_4, value_10)
    else:
        _, s_16 = f_1
        return touches_(s_16, l_2)

def is_site_failure_(m_0):
    if m_0[0] == 'LinkFailure':
        return False
    else:
        return True

def can_failb_(m_0, u_1, v_2, f_3):
    if f_3[0] == 'Link':
        _, __4 = f_3
        return True
    else:
        _, s_5 = f_3
        subject_7 = is_site_failure_(m_0)
        if subject_7:
            subject_6 = negb_((s_5 == u_1))
        else:
            subject_6 = False
        if subject_6:
            return negb_((s_5 == v_2))
        else:
            return False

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

def broken_(m_0, fs_1, l_2):
    def function_3(f_4):
        return breaksb_(m_0, f_4, l_2)
    return existsb_(function_3, fs_1)

def required_sites_(p_0):
    def function_1(found_2, d_3):
        _, source_5, __6, __7 = d_3
        value_4 = source_5
        _, __9, target_10, __11 = d_3
        value_8 = target_10
        return ('Cons', value_4, ('Cons', value_8, found_2))
    _, __13, __14, __15, __16, __17, __18, pairs_19, __20, __21, __22 = p_0
    value_12 = pairs_19
    _, __24, __25, __26, __27, __28, __29, __30, __31, __32, connect_33 = p_0
    value_23 = connect_33
    _, __36, __37, __38, __39, __40, __41, __42, __43, optional_sites_44, __45 = p_0
    subject_35 = optional_sites_44
    if subject_35:
        value_34 = ('Nil', )
    else:
        _, sites_46, __47, __48, __49, __50, __51, __52, __53, __54, __55 = p_0
        value_34 = sites_46
    return fold_left_(function_1, value_12, rev_append_(value_23, rev_append_(critical_sites_(p_0), value_34)))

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

def possible_failures_(m_0, ls_1, u_2, v_3):
    def function_4(x_5):
        return ('Link', x_5)
    def function_6(x_7):
        return ('Site', x_7)
    def function_8(l_9):
        _, __10, one_11, __12, __13, __14 = l_9
        return one_11
    def function_15(l_16):
        _, __17, __18, other_19, __20, __21 = l_16
        return other_19
    return filter_(partial(can_failb_, m_0, u_2, v_3), app_(map_(function_4, ls_1), map_(function_6, nodup_(eq_dec_, app_(map_(function_8, ls_1), map_(function_15, ls_1))))))

def has_pathsb_(m_0, ls_1, picked_2, k_3, u_4, v_5):
    subject_6 = (k_3 <= 0)
    if subject_6:
        return True
    else:
        def function_7(fs_8):
            def function_9(l_10):
                subject_11 = picked_2(l_10)
                if subject_11:
                    return negb_(broken_(m_0, fs_8, l_10))
                else:
                    return False
            return connectedb_(ls_1, function_9, u_4, v_5)
        return all_(function_7, choices_(to_nat0_((k_3 - 1)), possible_failures_(m_0, ls_1, u_4, v_5)))

def any_link_(__0):
    return True

def satisfiedb_(p_0, design_1, k_2, u_3, v_4):
    while True:
        if k_2 == 0:
            return True
        else:
            fewer_5 = k_2 - 1
            _, __8, __9, survive_10, __11, __12, __13, __14, __15, __16, __17 = p_0
            value_7 = survive_10
            _, __19, links_20, __21, __22, __23, __24, __25, __26, __27, __28 = p_0
            value_18 = links_20
            subject_6 = has_pathsb_(value_7, value_18, partial(keeps_, design_1), of_nat_(k_2), u_3, v_4)
            if subject_6:
                return True
            else:
                _, __31, __32, __33, __34, __35, __36, __37, where_possible_38, __39, __40 = p_0
                subject_30 = where_possible_38
                if subject_30:
                    _, __42, __43, survive_44, __45, __46, __47, __48, __49, __50, __51 = p_0
                    value_41 = survive_44
                    _, __53, links_54, __55, __56, __57, __58, __59, __60, __61, __62 = p_0
                    value_52 = links_54
                    subject_29 = negb_(has_pathsb_(value_41, value_52, any_link_, of_nat_(k_2), u_3, v_4))
                else:
                    subject_29 = False
                if subject_29:
                    k_2 = fewer_5
                else:
                    return False

def every_two_(test_0, ss_1):
    def function_2(u_3):
        def function_4(v_5):
            return test_0(u_3, v_5)
        return all_(function_4, ss_1)
    return all_(function_2, ss_1)

def feasibleb_(p_0, design_1):
    def function_5(l_6):
        _, __8, __9, __10, __11, existing_12 = l_6
        value_7 = existing_12
        return implb_(value_7, keeps_(design_1, l_6))
    _, __14, links_15, __16, __17, __18, __19, __20, __21, __22, __23 = p_0
    value_13 = links_15
    subject_4 = all_(function_5, value_13)
    if subject_4:
        def function_24(u_25, v_26):
            _, __28, links_29, __30, __31, __32, __33, __34, __35, __36, __37 = p_0
            value_27 = links_29
            def function_38(__39):
                return True
            _, __41, links_42, __43, __44, __45, __46, __47, __48, __49, __50 = p_0
            value_40 = links_42
            return implb_(connectedb_(value_27, function_38, u_25, v_26), connectedb_(value_40, partial(keeps_, design_1), u_25, v_26))
        subject_3 = every_two_(function_24, nodup_(eq_dec_, required_sites_(p_0)))
    else:
        subject_3 = False
    if subject_3:
        _, __52, __53, __54, __55, __56, paths_57, __58, __59, __60, __61 = p_0
        value_51 = paths_57
        subject_2 = every_two_(partial(satisfiedb_, p_0, design_1, to_nat0_(value_51)), critical_sites_(p_0))
    else:
        subject_2 = False
    if subject_2:
        def function_62(d_63):
            _, __65, __66, amount_67 = d_63
            value_64 = amount_67
            _, source_69, __70, __71 = d_63
            value_68 = source_69
            _, __73, target_74, __75 = d_63
            value_72 = target_74
            return satisfiedb_(p_0, design_1, to_nat0_(value_64), value_68, value_72)
        _, __77, __78, __79, __80, __81, __82, pairs_83, __84, __85, __86 = p_0
        value_76 = pairs_83
        return all_(function_62, value_76)
    else:
        return False
