# Generated from proofs/coq by `python -m earwitness.proofs.extraction`. Do not edit.
# mypy: ignore-errors
from functools import partial
TYPES: dict = {
    'bool': {'True': [], 'False': []},
    'nat': {'O': [], 'S': ['nat']},
    'comparison': {'Eq': [], 'Lt': [], 'Gt': []},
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
    'ratio': {'Ratio': ['z', 'z']},
    'claim': {'Solved': [('list', 'positive'), ('list', 'positive'), 'z', 'z', 'z', ('list', 'ratio')], 'Infeasible': [], 'OverBudget': ['z']},
    'outage': {'Link': ['link'], 'Site': ['positive']},
    'key_set': {'Keys': ['z', ('table', 'bool')]},
    'mostly': {'Mostly': ['positive', ('list', ('prod', 'positive', 'positive'))]},
    'requirement': {'Requirement': ['key_set', 'key_set', ('table', ('list', 'demand'))]},
    'task': {'Task': ['model', 'function', 'function']},
    'stop': {'Stop': ['positive', 'positive', 'positive', 'positive']},
    'zone': {'Zone': ['positive', 'positive', 'positive', ('list', 'stop')]},
    'spare': {'Spare': ['positive', 'positive', 'positive']},
    'region': {'Region': ['key_set', ('list', 'positive'), ('list', 'link')]},
    'row': {'Row': [('list', ('prod', 'positive', 'z')), 'z']},
    'combination': {'Combination': [('table', 'z'), 'z']},
    'objective': {'Objective': [('list', ('prod', 'positive', 'z')), 'row']},
    'node': {'Branch': ['positive'], 'Leaf': [('list', ('prod', 'positive', 'positive')), 'positive']},
    'formulation': {'Core': ['key_set'], 'Rings': ['positive', 'z']},
    'rule': {'Degree': ['positive'], 'End': ['positive', 'positive'], 'Limit': ['positive'], 'Cut': ['positive', 'positive', 'positive'], 'Reach': ['positive', 'positive'], 'Partition': [('option', 'positive'), ('list', ('prod', 'positive', 'positive')), 'positive', ('list', ('prod', 'positive', 'positive'))], 'Rounded': [('list', ('prod', 'positive', 'positive')), 'positive']},
    'setting': {'Setting': ['task', 'formulation', ('table', ('list', 'link')), ('table', ('option', 'link')), ('table', 'region')]},
    'growth': {'Growth': ['positive', 'positive', ('list', 'positive')]},
    'dual': {'Dual': [('list', 'growth'), ('list', ('prod', 'positive', 'rule')), ('list', 'node')]},
    'outskirts': {'Outskirts': [('list', ('prod', 'positive', 'positive')), ('list', 'positive')]},
    'forest': {'Forest': ['function', ('table', 'positive'), ('table', ('list', 'link'))]},
    'routes': {'Routes': [('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', ('list', 'positive')))]},
    'barrier': {'Barrier': [('list', 'positive'), ('list', 'outage')]},
    'flow': {'Flow': ['positive', 'positive', 'routes', ('option', 'barrier')]},
    'strength': {'Strength': [('list', 'zone'), ('list', ('prod', 'positive', 'positive')), ('list', 'positive'), ('list', 'flow')]},
    'shown': {'Shown': [('table', ('option', 'link')), ('table', 'z'), ('table', 'z'), ('table', ('table', 'z')), ('table', 'positive'), ('table', ('option', 'flow'))]},
    'needs': {'Needs': ['function', 'function']},
    'evidence': {'Tree': [('list', 'link')], 'Cycle': ['positive', 'positive'], 'Counting': [('list', ('prod', 'positive', 'positive')), 'dual'], 'Pricing': ['positive', 'outskirts', 'dual']},
    'block': {'Block': ['positive', ('list', 'positive'), ('list', 'spare'), ('option', 'zone'), 'z', 'evidence']},
    'coverage': {'Coverage': ['mostly', ('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', ('list', 'outage'))), ('list', 'positive')]},
    'catalogue': {'Catalogue': ['model', 'key_set', 'key_set', 'key_set', 'key_set', ('table', ('list', 'positive')), ('table', ('list', 'positive')), ('table', ('option', 'link')), ('table', ('option', 'risk'))]},
    'cause': {'LinkNamed': ['positive'], 'SiteNamed': ['positive'], 'RiskNamed': ['positive']},
    'wire': {'Wire': ['positive', 'positive', ('list', 'positive')]},
    'bundle': {'Bundle': [('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', 'positive'))]},
    'scene': {'Scene': [('list', 'wire'), ('list', 'wire'), ('list', 'bundle')]},
    'ways': {'Ways': ['need', 'z', 'z', ('list', ('list', 'positive'))]},
    'fence': {'Fence': [('list', 'positive'), ('list', 'cause')]},
    'duty': {'Duty': ['bool', 'z', ('list', 'positive')]},
    'stage': {'Split': ['positive', 'positive', 'fence'], 'Show': ['z']},
    'part': {'Part': [('list', 'positive'), 'key_set']},
    'protection': {'Protection': [('list', ('prod', 'positive', 'positive')), ('list', 'stage'), ('list', 'stage'), ('list', ('prod', ('prod', 'positive', 'positive'), ('list', 'stage'))), ('list', 'cause'), ('list', 'ways')]},
    'prospects': {'Prospects': [('list', 'ways'), 'strength', ('list', 'link'), 'strength']},
    'outlook': {'Outlook': [('table', 'z'), 'shown', 'shown', 'key_set']},
    'whole_rule': {'AtMostOne': ['positive'], 'Reached': ['positive', 'positive'], 'Climbed': ['positive', ('list', ('prod', 'positive', 'positive'))], 'Spared': ['positive', 'need', 'z', ('list', 'cause'), ('list', 'positive')], 'Spent': [('list', 'positive')], 'Divided': [('list', ('prod', 'positive', 'positive')), 'positive']},
    'whole': {'Whole': [('list', 'positive'), 'prospects', ('list', 'growth'), ('list', ('prod', 'positive', 'whole_rule')), ('list', 'node'), 'positive']},
    'frame': {'Frame': ['catalogue', 'requirement', 'key_set', 'key_set', 'outlook', ('list', 'positive'), 'key_set', 'key_set', ('table', 'region'), ('table', 'bool')]},
    'hints': {'DesignHints': ['mostly', ('list', ('prod', 'positive', 'positive')), 'strength', 'coverage', ('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', 'positive')), ('list', 'block'), ('list', 'demand'), ('option', 'whole')], 'WideHints': ['protection', ('option', 'whole')], 'ObstacleHints': ['need', 'fence'], 'BudgetHints': ['whole']},
}

def xorb_(b1_0, b2_1):
    if b1_0:
        if b2_1:
            return False
        else:
            return True
    else:
        return b2_1

def negb_(b_0):
    if b_0:
        return False
    else:
        return True

def eqb_(b1_0, b2_1):
    if b1_0:
        return b2_1
    else:
        if b2_1:
            return False
        else:
            return True

def hd_(default_0, l_1):
    if l_1[0] == 'Nil':
        return default_0
    else:
        _, x_2, __3 = l_1
        return x_2

def rev_append_(l_0, l_1):
    while True:
        if l_0[0] == 'Nil':
            return l_1
        else:
            _, a_2, l0_3 = l_0
            l_0, l_1 = l0_3, ('Cons', a_2, l_1)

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

def opp_(x_0):
    if x_0 == 0:
        return 0
    elif x_0 > 0:
        x0_1 = x_0
        return (-x0_1)
    else:
        x0_2 = -x_0
        return x0_2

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

def supplying_(p_0, to_supply_1):
    _, sites_3, __4, __5, __6, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20 = p_0
    value_2 = sites_3
    _, __22, links_23, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, __38, __39 = p_0
    value_21 = links_23
    _, __41, __42, survive_43, __44, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54, __55, __56, __57, __58 = p_0
    value_40 = survive_43
    _, __60, __61, __62, all_pairs_63, __64, __65, __66, __67, __68, __69, __70, __71, __72, __73, __74, __75, __76, __77 = p_0
    value_59 = all_pairs_63
    _, __79, __80, __81, __82, critical_83, __84, __85, __86, __87, __88, __89, __90, __91, __92, __93, __94, __95, __96 = p_0
    value_78 = critical_83
    _, __98, __99, __100, __101, __102, paths_103, __104, __105, __106, __107, __108, __109, __110, __111, __112, __113, __114, __115 = p_0
    value_97 = paths_103
    _, __117, __118, __119, __120, __121, __122, pairs_123, __124, __125, __126, __127, __128, __129, __130, __131, __132, __133, __134 = p_0
    value_116 = pairs_123
    _, __136, __137, __138, __139, __140, __141, __142, where_possible_143, __144, __145, __146, __147, __148, __149, __150, __151, __152, __153 = p_0
    value_135 = where_possible_143
    _, __155, __156, __157, __158, __159, __160, __161, __162, optional_sites_163, __164, __165, __166, __167, __168, __169, __170, __171, __172 = p_0
    value_154 = optional_sites_163
    _, __174, __175, __176, __177, __178, __179, __180, __181, __182, connect_183, __184, __185, __186, __187, __188, __189, __190, __191 = p_0
    value_173 = connect_183
    _, __193, __194, __195, __196, __197, __198, __199, __200, __201, __202, risks_203, __204, __205, __206, __207, __208, __209, __210 = p_0
    value_192 = risks_203
    _, __212, __213, __214, __215, __216, __217, __218, __219, __220, __221, __222, safe_links_223, __224, __225, __226, __227, __228, __229 = p_0
    value_211 = safe_links_223
    _, __231, __232, __233, __234, __235, __236, __237, __238, __239, __240, __241, __242, safe_sites_243, __244, __245, __246, __247, __248 = p_0
    value_230 = safe_sites_243
    _, __250, __251, __252, __253, __254, __255, __256, __257, __258, __259, __260, __261, __262, sources_263, __264, __265, __266, __267 = p_0
    value_249 = sources_263
    _, __269, __270, __271, __272, __273, __274, __275, __276, __277, __278, __279, __280, __281, __282, __283, except_unavoidable_284, __285, __286 = p_0
    value_268 = except_unavoidable_284
    return ('Problem', value_2, value_21, value_40, value_59, value_78, value_97, value_116, value_135, value_154, value_173, value_192, value_211, value_230, value_249, to_supply_1, value_268, ('Nil', ), ('None', ))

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

def total_(f_0, items_1):
    def function_2(t_3, a_4):
        return (t_3 + f_0(a_4))
    return fold_left_(function_2, items_1, 0)

def how_many_(items_0):
    def function_1(__2):
        return 1
    return total_(function_1, items_0)

def select_(test_0, items_1, found_2):
    def function_3(found0_4, a_5):
        subject_6 = test_0(a_5)
        if subject_6:
            return ('Cons', a_5, found0_4)
        else:
            return found0_4
    return fold_left_(function_3, items_1, found_2)

def map_onto_(f_0, items_1, found_2):
    def function_3(found0_4, a_5):
        return ('Cons', f_0(a_5), found0_4)
    return fold_left_(function_3, items_1, found_2)

def rise_from_(key_0, last_1, items_2):
    while True:
        if items_2[0] == 'Nil':
            return True
        else:
            _, a_3, rest_4 = items_2
            next_5 = key_0(a_3)
            subject_6 = (last_1 < next_5)
            if subject_6:
                last_1, items_2 = next_5, rest_4
            else:
                return False

def rising_(key_0, items_1):
    return rise_from_(key_0, 0, items_1)

def is_empty_(items_0):
    if items_0[0] == 'Nil':
        return True
    else:
        _, __1, __2 = items_0
        return False

def is_plain_(p_0):
    _, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, risks_17, __18, __19, __20, __21, __22, __23, __24 = p_0
    value_6 = risks_17
    subject_5 = is_empty_(value_6)
    if subject_5:
        _, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, safe_links_37, __38, __39, __40, __41, __42, __43 = p_0
        value_25 = safe_links_37
        subject_4 = is_empty_(value_25)
    else:
        subject_4 = False
    if subject_4:
        _, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54, __55, __56, safe_sites_57, __58, __59, __60, __61, __62 = p_0
        value_44 = safe_sites_57
        subject_3 = is_empty_(value_44)
    else:
        subject_3 = False
    if subject_3:
        _, __64, __65, __66, __67, __68, __69, __70, __71, __72, __73, __74, __75, __76, sources_77, __78, __79, __80, __81 = p_0
        value_63 = sources_77
        subject_2 = is_empty_(value_63)
    else:
        subject_2 = False
    if subject_2:
        _, __83, __84, __85, __86, __87, __88, __89, __90, __91, __92, __93, __94, __95, __96, supply_97, __98, __99, __100 = p_0
        value_82 = supply_97
        subject_1 = is_empty_(value_82)
    else:
        subject_1 = False
    if subject_1:
        _, __102, __103, __104, __105, __106, __107, __108, __109, __110, __111, __112, __113, __114, __115, __116, except_unavoidable_117, __118, __119 = p_0
        value_101 = except_unavoidable_117
        return negb_(value_101)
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

def far_end_(l_0, s_1):
    _, __4, one_5, __6, __7, __8 = l_0
    value_3 = one_5
    subject_2 = (value_3 == s_1)
    if subject_2:
        _, __9, __10, other_11, __12, __13 = l_0
        return other_11
    else:
        _, __14, one_15, __16, __17, __18 = l_0
        return one_15

def look_(default_0, t_1, key_2, digits_3):
    while True:
        if t_1[0] == 'Fork':
            _, k_4, here_5, t0_6, t1_7, t2_8, t3_9, t4_10, t5_11, t6_12, t7_13 = t_1
            subject_14 = (k_4 == key_2)
            if subject_14:
                return here_5
            else:
                rest_15 = (digits_3 // (2 * (2 * (2 * 1))))
                digit_16 = (digits_3 - ((2 * (2 * (2 * 1))) * rest_15))
                subject_17 = (digit_16 < (2 * (2 * 1)))
                if subject_17:
                    subject_18 = (digit_16 < (2 * 1))
                    if subject_18:
                        subject_19 = (digit_16 < 1)
                        if subject_19:
                            t_1, digits_3 = t0_6, rest_15
                        else:
                            t_1, digits_3 = t1_7, rest_15
                    else:
                        subject_20 = (digit_16 < (2 * 1 + 1))
                        if subject_20:
                            t_1, digits_3 = t2_8, rest_15
                        else:
                            t_1, digits_3 = t3_9, rest_15
                else:
                    subject_21 = (digit_16 < (2 * (2 * 1 + 1)))
                    if subject_21:
                        subject_22 = (digit_16 < (2 * (2 * 1) + 1))
                        if subject_22:
                            t_1, digits_3 = t4_10, rest_15
                        else:
                            t_1, digits_3 = t5_11, rest_15
                    else:
                        subject_23 = (digit_16 < (2 * (2 * 1 + 1) + 1))
                        if subject_23:
                            t_1, digits_3 = t6_12, rest_15
                        else:
                            t_1, digits_3 = t7_13, rest_15
        elif t_1[0] == 'Twig':
            _, k_24, here_25 = t_1
            subject_26 = (k_24 == key_2)
            if subject_26:
                return here_25
            else:
                return default_0
        else:
            return default_0

def alter_(default_0, f_1, t_2, key_3, digits_4):
    if t_2[0] == 'Fork':
        _, k_5, here_6, t0_7, t1_8, t2_9, t3_10, t4_11, t5_12, t6_13, t7_14 = t_2
        subject_15 = (k_5 == key_3)
        if subject_15:
            return ('Fork', k_5, f_1(here_6), t0_7, t1_8, t2_9, t3_10, t4_11, t5_12, t6_13, t7_14)
        else:
            rest_16 = (digits_4 // (2 * (2 * (2 * 1))))
            digit_17 = (digits_4 - ((2 * (2 * (2 * 1))) * rest_16))
            subject_18 = (digit_17 < (2 * (2 * 1)))
            if subject_18:
                subject_19 = (digit_17 < (2 * 1))
                if subject_19:
                    subject_20 = (digit_17 < 1)
                    if subject_20:
                        return ('Fork', k_5, here_6, alter_(default_0, f_1, t0_7, key_3, rest_16), t1_8, t2_9, t3_10, t4_11, t5_12, t6_13, t7_14)
                    else:
                        return ('Fork', k_5, here_6, t0_7, alter_(default_0, f_1, t1_8, key_3, rest_16), t2_9, t3_10, t4_11, t5_12, t6_13, t7_14)
                else:
                    subject_21 = (digit_17 < (2 * 1 + 1))
                    if subject_21:
                        return ('Fork', k_5, here_6, t0_7, t1_8, alter_(default_0, f_1, t2_9, key_3, rest_16), t3_10, t4_11, t5_12, t6_13, t7_14)
                    else:
                        return ('Fork', k_5, here_6, t0_7, t1_8, t2_9, alter_(default_0, f_1, t3_10, key_3, rest_16), t4_11, t5_12, t6_13, t7_14)
            else:
                subject_22 = (digit_17 < (2 * (2 * 1 + 1)))
                if subject_22:
                    subject_23 = (digit_17 < (2 * (2 * 1) + 1))
                    if subject_23:
                        return ('Fork', k_5, here_6, t0_7, t1_8, t2_9, t3_10, alter_(default_0, f_1, t4_11, key_3, rest_16), t5_12, t6_13, t7_14)
                    else:
                        return ('Fork', k_5, here_6, t0_7, t1_8, t2_9, t3_10, t4_11, alter_(default_0, f_1, t5_12, key_3, rest_16), t6_13, t7_14)
                else:
                    subject_24 = (digit_17 < (2 * (2 * 1 + 1) + 1))
                    if subject_24:
                        return ('Fork', k_5, here_6, t0_7, t1_8, t2_9, t3_10, t4_11, t5_12, alter_(default_0, f_1, t6_13, key_3, rest_16), t7_14)
                    else:
                        return ('Fork', k_5, here_6, t0_7, t1_8, t2_9, t3_10, t4_11, t5_12, t6_13, alter_(default_0, f_1, t7_14, key_3, rest_16))
    elif t_2[0] == 'Twig':
        _, k_25, here_26 = t_2
        subject_27 = (k_25 == key_3)
        if subject_27:
            return ('Twig', k_25, f_1(here_26))
        else:
            new_28 = ('Twig', key_3, f_1(default_0))
            digit_29 = (digits_4 - ((2 * (2 * (2 * 1))) * (digits_4 // (2 * (2 * (2 * 1))))))
            subject_30 = (digit_29 < (2 * (2 * 1)))
            if subject_30:
                subject_31 = (digit_29 < (2 * 1))
                if subject_31:
                    subject_32 = (digit_29 < 1)
                    if subject_32:
                        return ('Fork', k_25, here_26, new_28, ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ))
                    else:
                        return ('Fork', k_25, here_26, ('Tip', ), new_28, ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ))
                else:
                    subject_33 = (digit_29 < (2 * 1 + 1))
                    if subject_33:
                        return ('Fork', k_25, here_26, ('Tip', ), ('Tip', ), new_28, ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ))
                    else:
                        return ('Fork', k_25, here_26, ('Tip', ), ('Tip', ), ('Tip', ), new_28, ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ))
            else:
                subject_34 = (digit_29 < (2 * (2 * 1 + 1)))
                if subject_34:
                    subject_35 = (digit_29 < (2 * (2 * 1) + 1))
                    if subject_35:
                        return ('Fork', k_25, here_26, ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), new_28, ('Tip', ), ('Tip', ), ('Tip', ))
                    else:
                        return ('Fork', k_25, here_26, ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), new_28, ('Tip', ), ('Tip', ))
                else:
                    subject_36 = (digit_29 < (2 * (2 * 1 + 1) + 1))
                    if subject_36:
                        return ('Fork', k_25, here_26, ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), new_28, ('Tip', ))
                    else:
                        return ('Fork', k_25, here_26, ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), ('Tip', ), new_28)
    else:
        return ('Twig', key_3, f_1(default_0))

def get_(default_0, t_1, key_2):
    return look_(default_0, t_1, key_2, key_2)

def change_(default_0, f_1, t_2, key_3):
    return alter_(default_0, f_1, t_2, key_3, key_3)

def put_(default_0, t_1, key_2, value_3):
    def function_4(__5):
        return value_3
    return alter_(default_0, function_4, t_1, key_2, key_2)

def tabulate_(default_0, key_1, value_2, items_3):
    def function_4(t_5, a_6):
        return put_(default_0, t_5, key_1(a_6), value_2(a_6))
    return fold_left_(function_4, items_3, ('Tip', ))

def entries_(t_0, found_1):
    if t_0[0] == 'Fork':
        _, k_2, here_3, t0_4, t1_5, t2_6, t3_7, t4_8, t5_9, t6_10, t7_11 = t_0
        return ('Cons', ('Pair', k_2, here_3), entries_(t0_4, entries_(t1_5, entries_(t2_6, entries_(t3_7, entries_(t4_8, entries_(t5_9, entries_(t6_10, entries_(t7_11, found_1)))))))))
    elif t_0[0] == 'Twig':
        _, k_12, here_13 = t_0
        return ('Cons', ('Pair', k_12, here_13), found_1)
    else:
        return found_1

def scaled_(c_0, t_1):
    if t_1[0] == 'Fork':
        _, k_2, here_3, t0_4, t1_5, t2_6, t3_7, t4_8, t5_9, t6_10, t7_11 = t_1
        return ('Fork', k_2, (c_0 * here_3), scaled_(c_0, t0_4), scaled_(c_0, t1_5), scaled_(c_0, t2_6), scaled_(c_0, t3_7), scaled_(c_0, t4_8), scaled_(c_0, t5_9), scaled_(c_0, t6_10), scaled_(c_0, t7_11))
    elif t_1[0] == 'Twig':
        _, k_12, here_13 = t_1
        return ('Twig', k_12, (c_0 * here_13))
    else:
        return ('Tip', )

def index_(key_0, items_1):
    def function_2(x_3):
        return ('Some', x_3)
    return tabulate_(('None', ), key_0, function_2, items_1)

def passes_(t_0, key_1, test_2):
    subject_3 = get_(('None', ), t_0, key_1)
    if subject_3[0] == 'Some':
        _, a_4 = subject_3
        return test_2(a_4)
    else:
        return False

def looked_up_(t_0, keys_1):
    def function_2(found_3, k_4):
        subject_5 = get_(('None', ), t_0, k_4)
        if subject_5[0] == 'Some':
            _, a_6 = subject_5
            return ('Cons', a_6, found_3)
        else:
            return found_3
    return fold_left_(function_2, keys_1, ('Nil', ))

def group_by_(key_0, items_1):
    def function_2(t_3, a_4):
        def function_5(x_6):
            return ('Cons', a_4, x_6)
        return change_(('Nil', ), function_5, t_3, key_0(a_4))
    return fold_left_(function_2, items_1, ('Tip', ))

no_keys_ = ('Keys', 0, ('Tip', ))

def member_(set_0, k_1):
    _, last_2, others_3 = set_0
    return look_((k_1 <= last_2), others_3, k_1, k_1)

def mark_(set_0, k_1, is_member_2):
    _, last_3, others_4 = set_0
    return ('Keys', last_3, put_(False, others_4, k_1, is_member_2))

def add_key_(set_0, k_1):
    _, last_2, exceptions_3 = set_0
    if exceptions_3[0] == 'Tip':
        subject_4 = (k_1 <= last_2)
        if subject_4:
            return set_0
        else:
            subject_5 = (k_1 == (last_2 + 1))
            if subject_5:
                return ('Keys', k_1, ('Tip', ))
            else:
                return mark_(set_0, k_1, True)
    else:
        return mark_(set_0, k_1, True)

def add_all_(set_0, keys_1):
    return fold_left_(add_key_, keys_1, set_0)

def set_of_(keys_0):
    return add_all_(no_keys_, keys_0)

def unseen_(seen_0, keys_1, found_2):
    while True:
        if keys_1[0] == 'Nil':
            return found_2
        else:
            _, k_3, rest_4 = keys_1
            subject_5 = member_(seen_0, k_3)
            if subject_5:
                keys_1 = rest_4
            else:
                seen_0, keys_1, found_2 = add_key_(seen_0, k_3), rest_4, ('Cons', k_3, found_2)

def once_(keys_0):
    return unseen_(no_keys_, keys_0, ('Nil', ))

def labelling_(listed_0):
    def function_1(p_2):
        _, x_3, __4 = p_2
        return x_3
    def function_5(p_6):
        _, __7, y_8 = p_6
        return y_8
    return tabulate_(1, function_1, function_5, listed_0)

def label_(t_0, k_1):
    return look_(1, t_0, k_1, k_1)

def unusual_table_(h_0):
    _, usual_2, __3 = h_0
    value_1 = usual_2
    def function_4(p_5):
        _, x_6, __7 = p_5
        return x_6
    def function_8(p_9):
        _, __10, y_11 = p_9
        return y_11
    _, __13, unusual_14 = h_0
    value_12 = unusual_14
    return tabulate_(value_1, function_4, function_8, value_12)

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

def pair_key_(u_0, v_1):
    high_2 = max(u_0, v_1)
    return ((high_2 * high_2) + min(u_0, v_1))

def requirement_of_(p_0):
    def function_1(d_2):
        _, source_4, __5, __6 = d_2
        value_3 = source_4
        _, __8, target_9, __10 = d_2
        value_7 = target_9
        return pair_key_(value_3, value_7)
    _, __12, __13, __14, __15, __16, __17, pairs_18, __19, __20, __21, __22, __23, __24, __25, __26, __27, __28, __29 = p_0
    value_11 = pairs_18
    return ('Requirement', set_of_(required_sites_(p_0)), set_of_(critical_sites_(p_0)), group_by_(function_1, value_11))

def demanded_(p_0, r_1, k_2, u_3, v_4):
    _, __9, __10, __11, __12, __13, paths_14, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24, __25, __26 = p_0
    value_8 = paths_14
    subject_7 = (k_2 <= value_8)
    if subject_7:
        _, __28, critical_set_29, __30 = r_1
        value_27 = critical_set_29
        subject_6 = member_(value_27, u_3)
    else:
        subject_6 = False
    if subject_6:
        _, __32, critical_set_33, __34 = r_1
        value_31 = critical_set_33
        subject_5 = member_(value_31, v_4)
    else:
        subject_5 = False
    if subject_5:
        return True
    else:
        def function_35(d_36):
            _, __39, __40, amount_41 = d_36
            value_38 = amount_41
            subject_37 = (k_2 <= value_38)
            if subject_37:
                _, source_45, __46, __47 = d_36
                value_44 = source_45
                subject_43 = (value_44 == u_3)
                if subject_43:
                    _, __49, target_50, __51 = d_36
                    value_48 = target_50
                    subject_42 = (value_48 == v_4)
                else:
                    subject_42 = False
                if subject_42:
                    return True
                else:
                    _, source_54, __55, __56 = d_36
                    value_53 = source_54
                    subject_52 = (value_53 == v_4)
                    if subject_52:
                        _, __58, target_59, __60 = d_36
                        value_57 = target_59
                        return (value_57 == u_3)
                    else:
                        return False
            else:
                return False
        _, __62, __63, listed_64 = r_1
        value_61 = listed_64
        return existsb_(function_35, get_(('Nil', ), value_61, pair_key_(u_3, v_4)))

def origin_(n_0):
    if n_0[0] == 'Between':
        _, u_1, __2 = n_0
        return u_1
    else:
        _, u_3 = n_0
        return u_3

def is_asked_(p_0, r_1, to_supply_2, n_3, k_4):
    if n_3[0] == 'Between':
        _, u_5, v_6 = n_3
        return demanded_(p_0, r_1, k_4, u_5, v_6)
    else:
        _, u_7 = n_3
        _, __10, __11, __12, __13, __14, paths_15, __16, __17, __18, __19, __20, __21, __22, __23, __24, __25, __26, __27 = p_0
        value_9 = paths_15
        subject_8 = (k_4 <= value_9)
        if subject_8:
            return member_(to_supply_2, u_7)
        else:
            return False

def spans_(t_0, ls_1):
    def function_2(l_3):
        _, __5, needed_6, __7 = t_0
        _, __9, one_10, __11, __12, __13 = l_3
        value_8 = one_10
        subject_4 = needed_6(value_8)
        if subject_4:
            _, __14, needed_15, __16 = t_0
            _, __18, __19, other_20, __21, __22 = l_3
            value_17 = other_20
            return needed_15(value_17)
        else:
            return False
    return all_(function_2, ls_1)

def within_(ranks_0, s_1):
    return (0 < get_(0, ranks_0, s_1))

def leads_(m_0, usable_1, ranks_2, last_3, s_4, n_5, above_6, below_7):
    def function_8(l_9):
        height_10 = get_(0, ranks_2, far_end_(l_9, s_4))
        subject_13 = touches_(s_4, l_9)
        if subject_13:
            subject_12 = negb_(breaksb_(m_0, ('Link', last_3), l_9))
        else:
            subject_12 = False
        if subject_12:
            subject_11 = (above_6 < height_10)
        else:
            subject_11 = False
        if subject_11:
            return (height_10 < below_7)
        else:
            return False
    return passes_(usable_1, n_5, function_8)

def check_stop_(m_0, usable_1, ranks_2, z0_3, last_4, ceiling_5, at_stop_6):
    _, place_8, __9, __10, __11 = at_stop_6
    s_7 = place_8
    _, __14, rank_15, __16, __17 = at_stop_6
    value_13 = rank_15
    height_12 = value_13
    subject_19 = (height_12 < ceiling_5)
    if subject_19:
        _, bottom_22, __23, __24, __25 = z0_3
        value_21 = bottom_22
        subject_20 = (s_7 == value_21)
        if subject_20:
            subject_18 = True
        else:
            _, __27, __28, down_29, __30 = at_stop_6
            value_26 = down_29
            subject_18 = leads_(m_0, usable_1, ranks_2, last_4, s_7, value_26, 0, height_12)
    else:
        subject_18 = False
    if subject_18:
        _, __33, summit_34, __35, __36 = z0_3
        value_32 = summit_34
        subject_31 = (s_7 == value_32)
        if subject_31:
            return True
        else:
            _, __38, __39, __40, up_41 = at_stop_6
            value_37 = up_41
            return leads_(m_0, usable_1, ranks_2, last_4, s_7, value_37, height_12, ceiling_5)
    else:
        return False

def ranks_of_(m_0, usable_1, z0_2):
    def function_4(s_5):
        _, place_6, __7, __8, __9 = s_5
        return place_6
    def function_10(s_11):
        _, __13, rank_14, __15, __16 = s_11
        value_12 = rank_14
        return value_12
    _, __18, __19, __20, stops_21 = z0_2
    value_17 = stops_21
    ranks_3 = tabulate_(0, function_4, function_10, value_17)
    _, __24, summit_25, __26, __27 = z0_2
    value_23 = summit_25
    ceiling_22 = (1 + get_(0, ranks_3, value_23))
    _, __30, __31, closing_32, __33 = z0_2
    value_29 = closing_32
    def function_34(last_35):
        _, bottom_38, __39, __40, __41 = z0_2
        value_37 = bottom_38
        _, __43, summit_44, __45, __46 = z0_2
        value_42 = summit_44
        subject_36 = joinsb_(last_35, value_37, value_42)
        if subject_36:
            _, __48, __49, __50, stops_51 = z0_2
            value_47 = stops_51
            return all_(partial(check_stop_, m_0, usable_1, ranks_3, z0_2, last_35, ceiling_22), value_47)
        else:
            return False
    subject_28 = passes_(usable_1, value_29, function_34)
    if subject_28:
        return ranks_3
    else:
        return ('Tip', )

def is_main_(spares_0, l_1):
    _, name_3, __4, __5, __6, __7 = l_1
    value_2 = name_3
    def function_8(__9):
        return True
    return negb_(passes_(spares_0, value_2, function_8))

def stands_for_(l_0, e_1):
    _, __4, one_5, __6, __7, __8 = l_0
    value_3 = one_5
    _, __10, __11, other_12, __13, __14 = l_0
    value_9 = other_12
    subject_2 = joinsb_(e_1, value_3, value_9)
    if subject_2:
        _, __16, __17, __18, price_19, __20 = e_1
        value_15 = price_19
        _, __22, __23, __24, price_25, __26 = l_0
        value_21 = price_25
        return (value_15 <= value_21)
    else:
        return False

def check_spare_(m_0, main_1, round_2, l_3, s_4):
    _, __6, twin_7, __8 = s_4
    value_5 = twin_7
    def function_9(e_10):
        subject_11 = stands_for_(l_3, e_10)
        if subject_11:
            subject_13 = is_site_failure_(m_0)
            if subject_13:
                subject_12 = True
            else:
                _, __15, __16, second_twin_17 = s_4
                value_14 = second_twin_17
                def function_18(f_19):
                    subject_20 = stands_for_(l_3, f_19)
                    if subject_20:
                        return negb_(link_eqb_(f_19, e_10))
                    else:
                        return False
                subject_12 = passes_(main_1, value_14, function_18)
            if subject_12:
                return True
            else:
                _, __24, __25, __26, price_27, __28 = l_3
                value_23 = price_27
                subject_22 = (1 <= value_23)
                if subject_22:
                    _, __30, one_31, __32, __33, __34 = l_3
                    value_29 = one_31
                    subject_21 = within_(round_2, value_29)
                else:
                    subject_21 = False
                if subject_21:
                    _, __36, __37, other_38, __39, __40 = l_3
                    value_35 = other_38
                    return within_(round_2, value_35)
                else:
                    return False
        else:
            return False
    return passes_(main_1, value_5, function_9)

def check_copies_(t_0, ls_1, main_2, spares_3, way_round_4):
    def function_6(l_7):
        _, name_8, __9, __10, __11, __12 = l_7
        return name_8
    named_5 = index_(function_6, main_2)
    if way_round_4[0] == 'Some':
        _, z0_14 = way_round_4
        subject_16 = spans_(t_0, main_2)
        if subject_16:
            def function_17(l_18):
                _, __20, __21, __22, price_23, __24 = l_18
                value_19 = price_23
                return (value_19 <= 1)
            subject_15 = all_(function_17, main_2)
        else:
            subject_15 = False
        if subject_15:
            round_13 = ranks_of_(('LinkFailure', ), named_5, z0_14)
        else:
            round_13 = ('Tip', )
    else:
        round_13 = ('Tip', )
    def function_25(l_26):
        subject_27 = is_main_(spares_3, l_26)
        if subject_27:
            return True
        else:
            _, name_29, __30, __31, __32, __33 = l_26
            value_28 = name_29
            _, failures_35, __36, __37 = t_0
            value_34 = failures_35
            return passes_(spares_3, value_28, partial(check_spare_, value_34, named_5, round_13, l_26))
    return all_(function_25, ls_1)

def incidence_(ls_0):
    def function_1(t_2, l_3):
        def function_4(x_5):
            return ('Cons', l_3, x_5)
        def function_6(x_7):
            return ('Cons', l_3, x_7)
        _, __9, one_10, __11, __12, __13 = l_3
        value_8 = one_10
        _, __15, __16, other_17, __18, __19 = l_3
        value_14 = other_17
        return change_(('Nil', ), function_4, change_(('Nil', ), function_6, t_2, value_8), value_14)
    return fold_left_(function_1, ls_0, ('Tip', ))

def gather_(around_0, test_1, ss_2, found_3):
    def function_4(found0_5, s_6):
        def function_7(l_8):
            return test_1(s_6, l_8)
        return select_(function_7, get_(('Nil', ), around_0, s_6), found0_5)
    return fold_left_(function_4, ss_2, found_3)

nowhere_ = ('Region', no_keys_, ('Nil', ), ('Nil', ))

def grow_(around_0, r_1, ss_2):
    _, inside_5, __6, __7 = r_1
    value_4 = inside_5
    set_3 = add_all_(value_4, ss_2)
    _, __11, __12, boundary_13 = r_1
    value_10 = boundary_13
    subject_9 = is_empty_(value_10)
    if subject_9:
        new_8 = no_keys_
    else:
        new_8 = set_of_(ss_2)
    def function_15(l_16):
        _, __20, one_21, __22, __23, __24 = l_16
        value_19 = one_21
        subject_18 = member_(new_8, value_19)
        if subject_18:
            value_17 = True
        else:
            _, __26, __27, other_28, __29, __30 = l_16
            value_25 = other_28
            value_17 = member_(new_8, value_25)
        return negb_(value_17)
    is_untouched_14 = function_15
    _, __32, held_33, __34 = r_1
    value_31 = held_33
    def function_35(s_36, l_37):
        return negb_(member_(set_3, far_end_(l_37, s_36)))
    _, __39, __40, boundary_41 = r_1
    value_38 = boundary_41
    return ('Region', set_3, rev_append_(ss_2, value_31), gather_(around_0, function_35, ss_2, select_(is_untouched_14, value_38, ('Nil', ))))

def add_terms_(variable_0, c_1, items_2, t_3):
    def function_4(t0_5, a_6):
        return ('Cons', ('Pair', variable_0(a_6), c_1(a_6)), t0_5)
    return fold_left_(function_4, items_2, t_3)

def enter_(times_0, f_1, t_2):
    def function_3(t0_4, term_5):
        _, variable_6, c_7 = term_5
        def function_8(old_9):
            return (old_9 + (times_0 * c_7))
        return change_(0, function_8, t0_4, variable_6)
    return fold_left_(function_3, f_1, t_2)

nothing_ = ('Row', ('Nil', ), 0)

def add_row_(times_0, r_1, s_2):
    _, coefficients_4, __5 = r_1
    value_3 = coefficients_4
    _, left_side_7, __8 = s_2
    value_6 = left_side_7
    _, __10, right_side_11 = s_2
    value_9 = right_side_11
    _, __13, at_least_14 = r_1
    value_12 = at_least_14
    return ('Combination', enter_(times_0, value_3, value_6), (value_9 + (times_0 * value_12)))

def add_rows_(rows_0, terms_1, s_2):
    def function_3(s0_4, term_5):
        _, __7, y_8 = term_5
        value_6 = y_8
        _, x_10, __11 = term_5
        value_9 = x_10
        return add_row_(value_6, get_(nothing_, rows_0, value_9), s0_4)
    return fold_left_(function_3, terms_1, s_2)

def round_up_(a_0, d_1):
    return (((a_0 + d_1) - 1) // d_1)

def rounded_(rows_0, terms_1, d_2):
    s_3 = add_rows_(rows_0, terms_1, ('Combination', ('Tip', ), 0))
    def function_4(p_5):
        _, x_6, __7 = p_5
        return x_6
    def function_8(term_9):
        _, __11, y_12 = term_9
        value_10 = y_12
        return round_up_(value_10, d_2)
    _, left_side_14, __15 = s_3
    value_13 = left_side_14
    _, __17, right_side_18 = s_3
    value_16 = right_side_18
    return ('Row', add_terms_(function_4, function_8, entries_(value_13, ('Nil', )), ('Nil', )), round_up_(value_16, d_2))

def negated_(o_0):
    _, __2, gains_3 = o_0
    value_1 = gains_3
    _, costs_5, __6 = o_0
    value_4 = costs_5
    return add_row_(1, value_1, ('Combination', enter_((-1), value_4, ('Tip', )), 0))

def assume_(s_0, known_1):
    _, v_2, is_positive_3 = known_1
    _, left_side_6, __7 = s_0
    value_5 = left_side_6
    c_4 = get_(0, value_5, v_2)
    if is_positive_3:
        return add_row_((0 - min(c_4, 0)), ('Row', ('Cons', ('Pair', v_2, 1), ('Nil', )), 1), s_0)
    else:
        return add_row_((c_4 - min(c_4, 0)), ('Row', ('Cons', ('Pair', v_2, (-1)), ('Nil', )), 0), s_0)

def greatest_(most0_0, t_1):
    def function_2(term_3):
        _, v_4, c_5 = term_3
        subject_6 = (0 < c_5)
        if subject_6:
            return (c_5 * most0_0(v_4))
        else:
            return 0
    return total_(function_2, entries_(t_1, ('Nil', )))

def leaf_bound_(most0_0, start_1, rows_2, c_3, terms_4, scale_5):
    _, left_side_8, __9 = start_1
    value_7 = left_side_8
    _, __11, right_side_12 = start_1
    value_10 = right_side_12
    s_6 = ('Combination', scaled_(scale_5, value_7), (scale_5 * value_10))
    summed_13 = fold_left_(assume_, c_3, add_rows_(rows_2, terms_4, s_6))
    _, __15, right_side_16 = summed_13
    value_14 = right_side_16
    _, left_side_18, __19 = summed_13
    value_17 = left_side_18
    return round_up_((value_14 - greatest_(most0_0, value_17)), scale_5)

def closes_(most0_0, start_1, rows_2, bound_3, nodes_4, open_5):
    while True:
        if nodes_4[0] == 'Nil':
            if open_5[0] == 'Nil':
                return True
            else:
                _, __6, __7 = open_5
                return False
        else:
            _, n_8, later_9 = nodes_4
            if n_8[0] == 'Branch':
                _, v_10 = n_8
                if open_5[0] == 'Nil':
                    return True
                else:
                    _, c_11, rest_12 = open_5
                    nodes_4, open_5 = later_9, ('Cons', ('Cons', ('Pair', v_10, False), c_11), ('Cons', ('Cons', ('Pair', v_10, True), c_11), rest_12))
            else:
                _, terms_13, scale_14 = n_8
                if open_5[0] == 'Nil':
                    return True
                else:
                    _, c_15, rest_16 = open_5
                    subject_17 = (bound_3 <= leaf_bound_(most0_0, start_1, rows_2, c_15, terms_13, scale_14))
                    if subject_17:
                        nodes_4, open_5 = later_9, rest_16
                    else:
                        return False

def proves_(most0_0, o_1, rows_2, bound_3, nodes_4):
    return closes_(most0_0, negated_(o_1), rows_2, bound_3, nodes_4, ('Cons', ('Nil', ), ('Nil', )))

def ring_variable_(l_0):
    _, name_2, __3, __4, __5, __6 = l_0
    value_1 = name_2
    return (2 * (2 * value_1))

def forth_variable_(l_0):
    _, name_2, __3, __4, __5, __6 = l_0
    value_1 = name_2
    return (2 * (2 * value_1 + 1))

def back_variable_(l_0):
    _, name_2, __3, __4, __5, __6 = l_0
    value_1 = name_2
    return (2 * (2 * value_1) + 1)

def site_variable_(s_0):
    return (2 * (2 * s_0 + 1) + 1)

def most_(f_0, variable_1):
    if f_0[0] == 'Core':
        _, __2 = f_0
        return 1
    else:
        _, __3, far_4 = f_0
        if variable_1 & 1 and variable_1 > 1:
            p_5 = variable_1 >> 1
            if p_5 & 1 and p_5 > 1:
                __6 = p_5 >> 1
                return far_4
            else:
                return 1
        else:
            return 1

def is_terminal_(f_0, s_1):
    if f_0[0] == 'Core':
        _, terminals_2 = f_0
        return member_(terminals_2, s_1)
    else:
        _, __3, __4 = f_0
        return False

def is_core_(f_0):
    if f_0[0] == 'Core':
        _, __1 = f_0
        return True
    else:
        _, __2, __3 = f_0
        return False

def ring_links_(ls_0):
    def function_1(__2):
        return 1
    return add_terms_(ring_variable_, function_1, ls_0, ('Nil', ))

def with_far_(f_0, c_1, ss_2, terms_3):
    if f_0[0] == 'Core':
        _, __4 = f_0
        return terms_3
    else:
        _, __5, far_6 = f_0
        subject_7 = (0 < far_6)
        if subject_7:
            def function_8(__9):
                return c_1
            return add_terms_(site_variable_, function_8, ss_2, terms_3)
        else:
            return terms_3

def with_site_(f_0, terms_1, s_2, c_3):
    subject_4 = is_terminal_(f_0, s_2)
    if subject_4:
        return ('Row', terms_1, opp_(c_3))
    else:
        return ('Row', ('Cons', ('Pair', site_variable_(s_2), c_3), terms_1), 0)

def leaving_(side_0, inside_1, l_2):
    _, __5, one_6, __7, __8, __9 = l_2
    value_4 = one_6
    subject_3 = eqb_(inside_1(value_4), side_0)
    if subject_3:
        return forth_variable_(l_2)
    else:
        return back_variable_(l_2)

def spares_link_(removed_0, l_1):
    if removed_0[0] == 'Some':
        _, w_2 = removed_0
        return negb_(touches_(w_2, l_1))
    else:
        return True

def check_join_(st_0, removed_1, part0_2, limit_3, join_4):
    _, u_5, v_6 = join_4
    subject_7 = (limit_3 < label_(part0_2, u_5))
    if subject_7:
        _, __10, about_11, __12, __13, __14 = st_0
        value_9 = about_11
        subject_8 = is_core_(value_9)
        if subject_8:
            if removed_1[0] == 'Some':
                _, w_15 = removed_1
                return negb_((u_5 == w_15))
            else:
                return True
        else:
            return False
    else:
        subject_16 = (label_(part0_2, v_6) < label_(part0_2, u_5))
        if subject_16:
            if removed_1[0] == 'Some':
                _, w_17 = removed_1
                _, goal_21, __22, __23, __24, __25 = st_0
                subject_20 = goal_21
                _, failures_26, __27, __28 = subject_20
                value_19 = failures_26
                subject_18 = can_failb_(value_19, u_5, v_6, ('Site', w_17))
                if subject_18:
                    _, goal_30, __31, __32, __33, __34 = st_0
                    subject_29 = goal_30
                    _, __35, __36, wanted_37 = subject_29
                    return wanted_37(u_5, v_6)
                else:
                    return False
            else:
                _, __40, about_41, __42, __43, __44 = st_0
                value_39 = about_41
                subject_38 = is_terminal_(value_39, u_5)
                if subject_38:
                    _, __46, about_47, __48, __49, __50 = st_0
                    value_45 = about_47
                    return is_terminal_(value_45, v_6)
                else:
                    return False
        else:
            return False

def between_parts_(st_0, removed_1, parts_2, part0_3):
    def function_4(found_5, entry_6):
        _, x_8, __9 = entry_6
        s_7 = x_8
        own_10 = label_(part0_3, s_7)
        def function_11(l_12):
            subject_13 = (label_(part0_3, far_end_(l_12, s_7)) < own_10)
            if subject_13:
                return spares_link_(removed_1, l_12)
            else:
                return False
        _, __15, __16, around_17, __18, __19 = st_0
        value_14 = around_17
        return select_(function_11, get_(('Nil', ), value_14, s_7), found_5)
    return fold_left_(function_4, parts_2, ('Nil', ))

def partition_row_(st_0, removed_1, parts_2, limit_3, joined_4):
    part0_5 = labelling_(parts_2)
    def function_7(join_8):
        _, x_10, __11 = join_8
        value_9 = x_10
        return (limit_3 < label_(part0_5, value_9))
    optional_6 = function_7
    def function_15(join_16):
        _, x_18, __19 = join_16
        value_17 = x_18
        return label_(part0_5, value_17)
    subject_14 = rising_(function_15, joined_4)
    if subject_14:
        subject_13 = all_(partial(check_join_, st_0, removed_1, part0_5, limit_3), joined_4)
    else:
        subject_13 = False
    if subject_13:
        def function_20(entry_21):
            _, __25, y_26 = entry_21
            value_24 = y_26
            subject_23 = (limit_3 < value_24)
            if subject_23:
                _, __28, about_29, __30, __31, __32 = st_0
                value_27 = about_29
                _, x_34, __35 = entry_21
                value_33 = x_34
                value_22 = is_terminal_(value_27, value_33)
            else:
                value_22 = False
            return negb_(value_22)
        subject_12 = all_(function_20, parts_2)
    else:
        subject_12 = False
    if subject_12:
        def function_36(join_37):
            _, x_39, __40 = join_37
            value_38 = x_39
            return site_variable_(value_38)
        def function_41(__42):
            return (-1)
        _, __44, about_45, __46, __47, __48 = st_0
        value_43 = about_45
        def function_49(p_50):
            _, x_51, __52 = p_50
            return x_51
        def function_53(join_54):
            subject_55 = optional_6(join_54)
            if subject_55:
                return 0
            else:
                return 1
        return ('Row', add_terms_(function_36, function_41, select_(optional_6, joined_4, ('Nil', )), with_far_(value_43, 1, map_onto_(function_49, parts_2, ('Nil', )), ring_links_(between_parts_(st_0, removed_1, parts_2, part0_5)))), total_(function_53, joined_4))
    else:
        return nothing_

def build_(st_0, earlier_1, r_2):
    if r_2[0] == 'Degree':
        _, s_3 = r_2
        _, __6, about_7, __8, __9, __10 = st_0
        value_5 = about_7
        subject_4 = is_core_(value_5)
        if subject_4:
            _, __12, about_13, __14, __15, __16 = st_0
            value_11 = about_13
            _, __18, __19, around_20, __21, __22 = st_0
            value_17 = around_20
            return with_site_(value_11, ring_links_(get_(('Nil', ), value_17, s_3)), s_3, (-(2 * 1)))
        else:
            return nothing_
    elif r_2[0] == 'End':
        _, n_23, s_24 = r_2
        _, __27, __28, __29, by_name_30, __31 = st_0
        value_26 = by_name_30
        subject_25 = get_(('None', ), value_26, n_23)
        if subject_25[0] == 'Some':
            _, l_32 = subject_25
            _, __36, about_37, __38, __39, __40 = st_0
            value_35 = about_37
            subject_34 = is_core_(value_35)
            if subject_34:
                subject_33 = touches_(s_24, l_32)
            else:
                subject_33 = False
            if subject_33:
                _, __42, about_43, __44, __45, __46 = st_0
                value_41 = about_43
                return with_site_(value_41, ('Cons', ('Pair', ring_variable_(l_32), (-1)), ('Nil', )), s_24, 1)
            else:
                return nothing_
        else:
            return nothing_
    elif r_2[0] == 'Limit':
        _, variable_47 = r_2
        _, __49, about_50, __51, __52, __53 = st_0
        value_48 = about_50
        return ('Row', ('Cons', ('Pair', variable_47, (-1)), ('Nil', )), (0 - most_(value_48, variable_47)))
    elif r_2[0] == 'Cut':
        _, n_54, u_55, v_56 = r_2
        _, __59, __60, __61, __62, regions_63 = st_0
        value_58 = regions_63
        r0_57 = get_(nowhere_, value_58, n_54)
        _, inside_67, __68, __69 = r0_57
        value_66 = inside_67
        _, inside_71, __72, __73 = r0_57
        value_70 = inside_71
        subject_65 = xorb_(member_(value_66, u_55), member_(value_70, v_56))
        if subject_65:
            _, goal_75, __76, __77, __78, __79 = st_0
            subject_74 = goal_75
            _, __80, __81, wanted_82 = subject_74
            subject_64 = wanted_82(u_55, v_56)
        else:
            subject_64 = False
        if subject_64:
            _, __84, about_85, __86, __87, __88 = st_0
            value_83 = about_85
            _, __90, held_91, __92 = r0_57
            value_89 = held_91
            _, __94, __95, boundary_96 = r0_57
            value_93 = boundary_96
            return ('Row', with_far_(value_83, 1, value_89, ring_links_(value_93)), (2 * 1))
        else:
            return nothing_
    elif r_2[0] == 'Reach':
        _, n_97, s_98 = r_2
        _, __101, __102, __103, __104, regions_105 = st_0
        value_100 = regions_105
        r0_99 = get_(nowhere_, value_100, n_97)
        _, __107, about_108, __109, __110, __111 = st_0
        subject_106 = about_108
        if subject_106[0] == 'Core':
            _, __112 = subject_106
            return nothing_
        else:
            _, root0_113, __114 = subject_106
            _, inside_117, __118, __119 = r0_99
            value_116 = inside_117
            side_115 = partial(member_, value_116)
            subject_121 = xorb_(side_115(root0_113), side_115(s_98))
            if subject_121:
                _, goal_123, __124, __125, __126, __127 = st_0
                subject_122 = goal_123
                _, __128, needed_129, __130 = subject_122
                subject_120 = needed_129(s_98)
            else:
                subject_120 = False
            if subject_120:
                _, __132, about_133, __134, __135, __136 = st_0
                value_131 = about_133
                _, __138, held_139, __140 = r0_99
                value_137 = held_139
                def function_141(__142):
                    return (2 * 1)
                _, __144, __145, boundary_146 = r0_99
                value_143 = boundary_146
                _, __148, __149, boundary_150 = r0_99
                value_147 = boundary_150
                return ('Row', with_far_(value_131, (2 * 1), value_137, add_terms_(partial(leaving_, side_115(root0_113), side_115), function_141, value_143, ring_links_(value_147))), (2 * 1))
            else:
                return nothing_
    elif r_2[0] == 'Partition':
        _, removed_151, parts_152, limit_153, joined_154 = r_2
        return partition_row_(st_0, removed_151, parts_152, limit_153, joined_154)
    else:
        _, terms_155, divisor_156 = r_2
        return rounded_(earlier_1, terms_155, divisor_156)

def regions_of_(around_0, gs_1):
    def function_2(rs_3, g_4):
        _, region_number_6, __7, __8 = g_4
        value_5 = region_number_6
        _, __10, base_11, __12 = g_4
        value_9 = base_11
        _, __14, __15, added_16 = g_4
        value_13 = added_16
        return put_(nowhere_, rs_3, value_5, grow_(around_0, get_(nowhere_, rs_3, value_9), value_13))
    return fold_left_(function_2, gs_1, ('Tip', ))

def names_a_link_(r_0):
    _, __2, y_3 = r_0
    subject_1 = y_3
    if subject_1[0] == 'End':
        _, __4, __5 = subject_1
        return True
    else:
        return False

def check_dual_(t_0, near_1, f_2, o_3, d_4, bound_5):
    around_6 = incidence_(near_1)
    def function_8(l_9):
        _, name_10, __11, __12, __13, __14 = l_9
        return name_10
    _, __18, rules_19, __20 = d_4
    value_17 = rules_19
    subject_16 = existsb_(names_a_link_, value_17)
    if subject_16:
        value_15 = near_1
    else:
        value_15 = ('Nil', )
    named_7 = index_(function_8, value_15)
    _, growths_23, __24, __25 = d_4
    value_22 = growths_23
    st_21 = ('Setting', t_0, f_2, around_6, named_7, regions_of_(around_6, value_22))
    def function_27(rows_28, r_29):
        _, x_31, __32 = r_29
        value_30 = x_31
        _, __34, y_35 = r_29
        value_33 = y_35
        return put_(nothing_, rows_28, value_30, build_(st_21, rows_28, value_33))
    _, __37, rules_38, __39 = d_4
    value_36 = rules_38
    rows_26 = fold_left_(function_27, value_36, ('Tip', ))
    _, __41, __42, nodes_43 = d_4
    value_40 = nodes_43
    return proves_(partial(most_, f_2), o_3, rows_26, bound_5, value_40)

def check_counting_(t_0, ls_1, ss_2, partners_3, d_4, bound_5):
    def function_7(set_8, p_9):
        _, x_11, __12 = p_9
        value_10 = x_11
        return add_key_(set_8, value_10)
    terminals_6 = fold_left_(function_7, partners_3, no_keys_)
    _, failures_15, __16, __17 = t_0
    value_14 = failures_15
    _, __19, needed_20, __21 = t_0
    value_18 = needed_20
    def function_22(u_23, v_24):
        subject_26 = member_(terminals_6, u_23)
        if subject_26:
            subject_25 = member_(terminals_6, v_24)
        else:
            subject_25 = False
        if subject_25:
            _, __27, __28, wanted_29 = t_0
            return wanted_29(u_23, v_24)
        else:
            return False
    own_13 = ('Task', value_14, value_18, function_22)
    def function_31(s_32):
        return negb_(member_(terminals_6, s_32))
    free_30 = select_(function_31, ss_2, ('Nil', ))
    subject_36 = (0 < how_many_(partners_3))
    if subject_36:
        def function_37(p_38):
            _, x_42, __43 = p_38
            value_41 = x_42
            _, __45, y_46 = p_38
            value_44 = y_46
            subject_40 = negb_((value_41 == value_44))
            if subject_40:
                _, __47, needed_48, __49 = t_0
                _, x_51, __52 = p_38
                value_50 = x_51
                subject_39 = needed_48(value_50)
            else:
                subject_39 = False
            if subject_39:
                _, __53, __54, wanted_55 = own_13
                _, x_57, __58 = p_38
                value_56 = x_57
                _, __60, y_61 = p_38
                value_59 = y_61
                return wanted_55(value_56, value_59)
            else:
                return False
        subject_35 = all_(function_37, partners_3)
    else:
        subject_35 = False
    if subject_35:
        subject_34 = spans_(t_0, ls_1)
    else:
        subject_34 = False
    if subject_34:
        def function_62(l_63):
            _, __65, __66, __67, price_68, __69 = l_63
            value_64 = price_68
            return (1 <= value_64)
        subject_33 = all_(function_62, ls_1)
    else:
        subject_33 = False
    if subject_33:
        def function_70(__71):
            return 1
        return check_dual_(own_13, ls_1, ('Core', terminals_6), ('Objective', ring_links_(ls_1), ('Row', add_terms_(site_variable_, function_70, free_30, ('Nil', )), how_many_(free_30))), d_4, bound_5)
    else:
        return False

def prices_(ls_0):
    def function_1(l_2):
        _, __3, __4, __5, price_6, __7 = l_2
        return price_6
    def function_8(l_9):
        _, __10, __11, __12, price_13, __14 = l_9
        return price_13
    def function_15(l_16):
        _, __17, __18, __19, price_20, __21 = l_16
        return price_20
    return add_terms_(back_variable_, function_1, ls_0, add_terms_(forth_variable_, function_8, ls_0, add_terms_(ring_variable_, function_15, ls_0, ('Nil', ))))

def toll_form_(key_0, h_1, t_2):
    def function_3(toll_4):
        _, x_6, __7 = toll_4
        value_5 = x_6
        return key_0(value_5)
    def function_8(toll_9):
        _, __11, y_12 = toll_9
        value_10 = y_12
        return value_10
    _, tolls_14, __15 = h_1
    value_13 = tolls_14
    return add_terms_(function_3, function_8, value_13, t_2)

def is_near_(toll_0, staying_1, l_2):
    _, __5, __6, __7, price_8, __9 = l_2
    value_4 = price_8
    _, __11, one_12, __13, __14, __15 = l_2
    value_10 = one_12
    _, __17, __18, other_19, __20, __21 = l_2
    value_16 = other_19
    subject_3 = (value_4 < (get_(0, toll_0, value_10) + get_(0, toll_0, value_16)))
    if subject_3:
        return True
    else:
        _, name_23, __24, __25, __26, __27 = l_2
        value_22 = name_23
        return member_(staying_1, value_22)

def near_links_(h_0, ls_1):
    _, tolls_4, __5 = h_0
    value_3 = tolls_4
    subject_2 = is_empty_(value_3)
    if subject_2:
        return ls_1
    else:
        def function_6(s_7):
            return s_7
        _, __9, stay_near_10 = h_0
        value_8 = stay_near_10
        return select_(partial(is_near_, enter_(1, toll_form_(function_6, h_0, ('Nil', )), ('Tip', )), set_of_(value_8)), ls_1, ('Nil', ))

def check_pricing_(t_0, ls_1, root0_2, h_3, d_4, bound_5):
    near_6 = near_links_(h_3, ls_1)
    _, __8, needed_9, __10 = t_0
    subject_7 = needed_9(root0_2)
    if subject_7:
        return check_dual_(t_0, near_6, ('Rings', root0_2, (how_many_(ls_1) - how_many_(near_6))), ('Objective', toll_form_(site_variable_, h_3, prices_(near_6)), nothing_), d_4, bound_5)
    else:
        return False

def home_(f_0, s_1):
    _, homes_2, __3, __4 = f_0
    return homes_2(s_1)

def top_(f_0, b_1):
    _, __3, tops_4, __5 = f_0
    value_2 = tops_4
    return label_(value_2, b_1)

def links_of_(f_0, b_1):
    _, __3, __4, by_block_5 = f_0
    value_2 = by_block_5
    return get_(('Nil', ), value_2, b_1)

def later_home_(homes_0, u_1, v_2):
    return max(homes_0(u_1), homes_0(v_2))

def block_of_(f_0, l_1):
    _, homes_3, __4, __5 = f_0
    value_2 = homes_3
    _, __7, one_8, __9, __10, __11 = l_1
    value_6 = one_8
    _, __13, __14, other_15, __16, __17 = l_1
    value_12 = other_15
    return later_home_(value_2, value_6, value_12)

def in_block_(f_0, b_1, s_2):
    own_3 = home_(f_0, s_2)
    subject_4 = (own_3 == b_1)
    if subject_4:
        return True
    else:
        subject_5 = (own_3 < b_1)
        if subject_5:
            return (top_(f_0, b_1) == s_2)
        else:
            return False

def sorted_into_(homes_0, tops_1, l_2):
    _, __3, u_4, v_5, __6, __7 = l_2
    a_8 = homes_0(u_4)
    b_9 = homes_0(v_5)
    subject_10 = (a_8 == b_9)
    if subject_10:
        return a_8
    else:
        subject_11 = (a_8 < b_9)
        if subject_11:
            subject_12 = (label_(tops_1, b_9) == u_4)
            if subject_12:
                return b_9
            else:
                return 1
        else:
            subject_13 = (label_(tops_1, a_8) == v_5)
            if subject_13:
                return a_8
            else:
                return 1

def plant_(ls_0, home_labels_1, top_labels_2):
    _, usual_5, __6 = home_labels_1
    value_4 = usual_5
    homes_3 = partial(get_, value_4, unusual_table_(home_labels_1))
    tops_7 = labelling_(top_labels_2)
    return ('Forest', homes_3, tops_7, group_by_(partial(sorted_into_, homes_3, tops_7), ls_0))

def hangs_below_its_top_(f_0, b_1):
    subject_2 = (b_1 == 1)
    if subject_2:
        return True
    else:
        return (home_(f_0, top_(f_0, b_1)) < b_1)

def check_forest_(home_labels_0, f_1):
    _, usual_5, __6 = home_labels_0
    value_4 = usual_5
    subject_3 = hangs_below_its_top_(f_1, value_4)
    if subject_3:
        def function_7(entry_8):
            _, __10, y_11 = entry_8
            value_9 = y_11
            return hangs_below_its_top_(f_1, value_9)
        _, __13, unusual_14 = home_labels_0
        value_12 = unusual_14
        subject_2 = all_(function_7, value_12)
    else:
        subject_2 = False
    if subject_2:
        return is_empty_(links_of_(f_1, 1))
    else:
        return False

def thin_(m_0, f_1, b_2):
    subject_3 = links_of_(f_1, b_2)
    if subject_3[0] == 'Nil':
        return True
    else:
        _, e_4, rest_5 = subject_3
        return all_(partial(breaksb_, m_0, ('Link', e_4)), rest_5)

def check_islands_(ls_0, f_1, islands_2):
    def function_3(l_4):
        _, __7, one_8, __9, __10, __11 = l_4
        value_6 = one_8
        _, __13, __14, other_15, __16, __17 = l_4
        value_12 = other_15
        subject_5 = (label_(islands_2, value_6) == label_(islands_2, value_12))
        if subject_5:
            return True
        else:
            return thin_(('LinkFailure', ), f_1, block_of_(f_1, l_4))
    return all_(function_3, ls_0)

height_limit_ = ((((((((((((((((((((((((((((((((((((((((0 + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1)

def climb_(steps_0, c_1, s_2):
    while True:
        if steps_0 == 0:
            return s_2
        else:
            fewer_3 = steps_0 - 1
            subject_4 = get_(0, c_1, s_2)
            if subject_4 > 0:
                parent_5 = subject_4
                steps_0, s_2 = fewer_3, parent_5
            else:
                return s_2

def root_(c_0, s_1):
    return climb_(height_limit_, c_0, s_1)

def same_(c_0, u_1, v_2):
    return (root_(c_0, u_1) == root_(c_0, v_2))

def unite_(c_0, u_1, v_2):
    a_3 = root_(c_0, u_1)
    b_4 = root_(c_0, v_2)
    subject_5 = (a_3 == b_4)
    if subject_5:
        return c_0
    else:
        depth_a_6 = get_(0, c_0, a_3)
        depth_b_7 = get_(0, c_0, b_4)
        subject_8 = (depth_a_6 < depth_b_7)
        if subject_8:
            return put_(0, c_0, b_4, a_3)
        else:
            subject_9 = (depth_b_7 < depth_a_6)
            if subject_9:
                return put_(0, c_0, a_3, b_4)
            else:
                return put_(0, put_(0, c_0, b_4, min(0, (depth_b_7 - 1))), a_3, b_4)

def hang_(site_of_0, items_1, s_2, c_3):
    top0_4 = root_(c_3, s_2)
    def function_5(c0_6, a_7):
        u_8 = site_of_0(a_7)
        subject_9 = (u_8 == top0_4)
        if subject_9:
            return c0_6
        else:
            return put_(0, c0_6, u_8, top0_4)
    def function_10(depth_11):
        return min(depth_11, (-1))
    return fold_left_(function_5, items_1, change_(0, function_10, c_3, top0_4))

def join_all_(ls_0, c_1):
    def function_2(c0_3, l_4):
        _, __6, one_7, __8, __9, __10 = l_4
        value_5 = one_7
        _, __12, __13, other_14, __15, __16 = l_4
        value_11 = other_14
        return unite_(c0_3, value_5, value_11)
    return fold_left_(function_2, ls_0, c_1)

def joined_by_(ls_0):
    return join_all_(ls_0, ('Tip', ))

def classes_of_(joined_0, ss_1):
    return set_of_(map_onto_(partial(root_, joined_0), ss_1, ('Nil', )))

def leads_to_(joined_0, goals_1, s_2):
    return member_(goals_1, root_(joined_0, s_2))

def first_inner_(u_0, v_1, a_2, b_3):
    def function_5(s_6):
        subject_7 = (s_6 == u_0)
        if subject_7:
            return True
        else:
            return (s_6 == v_1)
    is_end_4 = function_5
    subject_8 = is_end_4(a_2)
    if subject_8:
        subject_9 = is_end_4(b_3)
        if subject_9:
            return u_0
        else:
            return b_3
    else:
        return a_2

def owns_(m_0, owner_1, u_2, v_3, number_4, l_5):
    if m_0[0] == 'LinkFailure':
        _, name_7, __8, __9, __10, __11 = l_5
        value_6 = name_7
        return (label_(owner_1, value_6) == number_4)
    else:
        _, __14, one_15, __16, __17, __18 = l_5
        value_13 = one_15
        _, __20, __21, other_22, __23, __24 = l_5
        value_19 = other_22
        subject_12 = (label_(owner_1, first_inner_(u_2, v_3, value_13, value_19)) == number_4)
        if subject_12:
            _, __26, __27, other_28, __29, __30 = l_5
            value_25 = other_28
            _, __32, one_33, __34, __35, __36 = l_5
            value_31 = one_33
            return (label_(owner_1, first_inner_(u_2, v_3, value_25, value_31)) == number_4)
        else:
            return False

def follow_(usable_0, test_1, s_2, goal_3, names_4):
    while True:
        if names_4[0] == 'Nil':
            return (s_2 == goal_3)
        else:
            _, n_5, rest_6 = names_4
            subject_7 = get_(('None', ), usable_0, n_5)
            if subject_7[0] == 'Some':
                _, l_8 = subject_7
                subject_10 = touches_(s_2, l_8)
                if subject_10:
                    subject_9 = test_1(l_8)
                else:
                    subject_9 = False
                if subject_9:
                    s_2, names_4 = far_end_(l_8, s_2), rest_6
                else:
                    return False
            else:
                return False

def routed_(m_0, usable_1, r_2, u_3, v_4):
    _, owners_7, __8 = r_2
    value_6 = owners_7
    owner_5 = labelling_(value_6)
    def function_11(p_12):
        _, x_13, __14 = p_12
        return x_13
    _, __16, walks_17 = r_2
    value_15 = walks_17
    subject_10 = rising_(function_11, value_15)
    if subject_10:
        def function_18(w_19):
            _, x_21, __22 = w_19
            value_20 = x_21
            _, __24, y_25 = w_19
            value_23 = y_25
            return follow_(usable_1, partial(owns_, m_0, owner_5, u_3, v_4, value_20), u_3, v_4, value_23)
        _, __27, walks_28 = r_2
        value_26 = walks_28
        subject_9 = all_(function_18, value_26)
    else:
        subject_9 = False
    if subject_9:
        _, __30, walks_31 = r_2
        value_29 = walks_31
        return how_many_(value_29)
    else:
        return 0

def broken_(m_0, fs_1, l_2):
    def function_3(f_4):
        return breaksb_(m_0, f_4, l_2)
    return existsb_(function_3, fs_1)

def separates_(m_0, around_1, b_2, u_3, v_4):
    _, side_7, __8 = b_2
    value_6 = side_7
    r_5 = grow_(around_1, nowhere_, value_6)
    _, inside_12, __13, __14 = r_5
    value_11 = inside_12
    _, inside_16, __17, __18 = r_5
    value_15 = inside_16
    subject_10 = xorb_(member_(value_11, u_3), member_(value_15, v_4))
    if subject_10:
        _, __20, failed_21 = b_2
        value_19 = failed_21
        subject_9 = all_(partial(can_failb_, m_0, u_3, v_4), value_19)
    else:
        subject_9 = False
    if subject_9:
        _, __23, failed_24 = b_2
        value_22 = failed_24
        _, __26, __27, boundary_28 = r_5
        value_25 = boundary_28
        return all_(partial(broken_, m_0, value_22), value_25)
    else:
        return False

def isolates_(m_0, around_1, fs_2, s_3):
    subject_4 = all_(partial(can_failb_, ('LinkFailure', ), s_3, s_3), fs_2)
    if subject_4:
        return all_(partial(broken_, m_0, fs_2), get_(('Nil', ), around_1, s_3))
    else:
        return False

def join_zone_(c_0, ranked_1):
    _, z0_2, ranks_3 = ranked_1
    _, bottom_6, __7, __8, __9 = z0_2
    value_5 = bottom_6
    subject_4 = within_(ranks_3, value_5)
    if subject_4:
        def function_10(s_11):
            _, place_12, __13, __14, __15 = s_11
            return place_12
        _, __17, __18, __19, stops_20 = z0_2
        value_16 = stops_20
        _, bottom_22, __23, __24, __25 = z0_2
        value_21 = bottom_22
        return hang_(function_10, value_16, value_21, c_0)
    else:
        return c_0

def show_(m_0, design_1, s_2):
    def function_4(l_5):
        _, name_6, __7, __8, __9, __10 = l_5
        return name_6
    usable_3 = index_(function_4, design_1)
    def function_12(z0_13):
        return ('Pair', z0_13, ranks_of_(m_0, usable_3, z0_13))
    _, zones_15, __16, __17, __18 = s_2
    value_14 = zones_15
    ranked_11 = map_onto_(function_12, rev_append_(value_14, ('Nil', )), ('Nil', ))
    islands_19 = fold_left_(join_zone_, ranked_11, ('Tip', ))
    _, __21, __22, joining_23, __24 = s_2
    value_20 = joining_23
    def function_25(entry_26):
        _, x_28, __29 = entry_26
        subject_27 = x_28
        _, __30, summit_31, __32, __33 = subject_27
        return summit_31
    def function_34(p_35):
        _, __36, y_37 = p_35
        return y_37
    subject_39 = is_site_failure_(m_0)
    if subject_39:
        value_38 = ranked_11
    else:
        value_38 = ('Nil', )
    _, __41, zone_labels_42, __43, __44 = s_2
    value_40 = zone_labels_42
    def function_45(f_46):
        _, start_48, __49, __50, __51 = f_46
        value_47 = start_48
        _, __53, finish_54, __55, __56 = f_46
        value_52 = finish_54
        return pair_key_(value_47, value_52)
    _, __58, __59, __60, flows_61 = s_2
    value_57 = flows_61
    return ('Shown', usable_3, join_all_(looked_up_(usable_3, value_20), islands_19), islands_19, tabulate_(('Tip', ), function_25, function_34, value_38), labelling_(value_40), index_(function_45, value_57))

def in_zone_(m_0, d_1, centre_2, s_3):
    if m_0[0] == 'LinkFailure':
        _, __5, __6, islands_7, __8, __9, __10 = d_1
        value_4 = islands_7
        return same_(value_4, centre_2, s_3)
    else:
        _, __13, __14, __15, zone_ranks_16, __17, __18 = d_1
        value_12 = zone_ranks_16
        ranks_11 = get_(('Tip', ), value_12, centre_2)
        subject_19 = (s_3 == centre_2)
        if subject_19:
            return True
        else:
            subject_20 = within_(ranks_11, centre_2)
            if subject_20:
                return within_(ranks_11, s_3)
            else:
                return False

def shown_safe_(m_0, d_1, u_2, v_3):
    if m_0[0] == 'LinkFailure':
        _, __5, __6, islands_7, __8, __9, __10 = d_1
        value_4 = islands_7
        return same_(value_4, u_2, v_3)
    else:
        def function_12(centre_13):
            subject_14 = in_zone_(m_0, d_1, centre_13, u_2)
            if subject_14:
                return in_zone_(m_0, d_1, centre_13, v_3)
            else:
                return False
        both_11 = function_12
        _, __17, __18, __19, __20, zone_of_21, __22 = d_1
        value_16 = zone_of_21
        subject_15 = both_11(label_(value_16, u_2))
        if subject_15:
            return True
        else:
            _, __24, __25, __26, __27, zone_of_28, __29 = d_1
            value_23 = zone_of_28
            return both_11(label_(value_23, v_3))

def has_flow_(m_0, d_1, u_2, v_3, enough_4):
    _, __6, __7, __8, __9, __10, flow_of_11 = d_1
    value_5 = flow_of_11
    def function_12(f_13):
        _, start_18, __19, __20, __21 = f_13
        value_17 = start_18
        subject_16 = (value_17 == u_2)
        if subject_16:
            _, __23, finish_24, __25, __26 = f_13
            value_22 = finish_24
            subject_15 = (value_22 == v_3)
        else:
            subject_15 = False
        if subject_15:
            subject_14 = True
        else:
            _, start_29, __30, __31, __32 = f_13
            value_28 = start_29
            subject_27 = (value_28 == v_3)
            if subject_27:
                _, __34, finish_35, __36, __37 = f_13
                value_33 = finish_35
                subject_14 = (value_33 == u_2)
            else:
                subject_14 = False
        if subject_14:
            _, usable_39, __40, __41, __42, __43, __44 = d_1
            value_38 = usable_39
            _, __46, __47, found_48, __49 = f_13
            value_45 = found_48
            _, start_51, __52, __53, __54 = f_13
            value_50 = start_51
            _, __56, finish_57, __58, __59 = f_13
            value_55 = finish_57
            return enough_4(f_13, routed_(m_0, value_38, value_45, value_50, value_55))
        else:
            return False
    return passes_(value_5, pair_key_(u_2, v_3), function_12)

def shown_paths_(m_0, d_1, k_2, u_3, v_4):
    subject_6 = (u_3 == v_4)
    if subject_6:
        subject_5 = True
    else:
        subject_7 = (k_2 <= (2 * 1))
        if subject_7:
            subject_5 = shown_safe_(m_0, d_1, u_3, v_4)
        else:
            subject_5 = False
    if subject_5:
        return True
    else:
        def function_8(__9, n_10):
            return (k_2 <= n_10)
        return has_flow_(m_0, d_1, u_3, v_4, function_8)

def closure_(f_0, given_1, steps_2):
    def function_3(c_4, step_5):
        _, x_7, __8 = step_5
        u_6 = x_7
        _, __10, y_11 = step_5
        v_9 = y_11
        subject_12 = same_(c_4, u_6, v_9)
        if subject_12:
            subject_13 = (home_(f_0, v_9) < home_(f_0, u_6))
            if subject_13:
                return unite_(c_4, u_6, top_(f_0, home_(f_0, u_6)))
            else:
                return c_4
        else:
            subject_14 = given_1(u_6, v_9)
            if subject_14:
                return unite_(c_4, u_6, v_9)
            else:
                return c_4
    return fold_left_(function_3, steps_2, ('Tip', ))

def needs_of_(p_0, r_1, f_2, d_3, connecting_4, protecting_5):
    _, __7, __8, survive_9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24 = p_0
    m_6 = survive_9
    def function_26(u_27, v_28):
        _, required_set_32, __33, __34 = r_1
        value_31 = required_set_32
        subject_30 = member_(value_31, u_27)
        if subject_30:
            _, required_set_36, __37, __38 = r_1
            value_35 = required_set_36
            subject_29 = member_(value_35, v_28)
        else:
            subject_29 = False
        if subject_29:
            _, __40, pieces_41, __42, __43, __44, __45 = d_3
            value_39 = pieces_41
            return same_(value_39, u_27, v_28)
        else:
            return False
    connect_25 = function_26
    def function_47(u_48, v_49):
        subject_50 = demanded_(p_0, r_1, (2 * 1), u_48, v_49)
        if subject_50:
            return shown_safe_(m_6, d_3, u_48, v_49)
        else:
            return False
    protect_46 = function_47
    connected_classes_51 = closure_(f_2, connect_25, connecting_4)
    subject_54 = is_site_failure_(m_6)
    if subject_54:
        value_53 = ('Nil', )
    else:
        value_53 = protecting_5
    protected_classes_52 = closure_(f_2, protect_46, value_53)
    def function_55(u_56, v_57):
        subject_58 = same_(connected_classes_51, u_56, v_57)
        if subject_58:
            return True
        else:
            return connect_25(u_56, v_57)
    def function_59(u_60, v_61):
        subject_62 = same_(protected_classes_52, u_60, v_61)
        if subject_62:
            return True
        else:
            return protect_46(u_60, v_61)
    return ('Needs', function_55, function_59)

def lift_(steps_0, rungs_1, limit_2, s_3):
    while True:
        if steps_0 == 0:
            return s_3
        else:
            fewer_4 = steps_0 - 1
            subject_5 = get_(('None', ), rungs_1, s_3)
            if subject_5[0] == 'Some':
                _, rung_6 = subject_5
                _, __9, __10, __11, price_12, __13 = rung_6
                value_8 = price_12
                subject_7 = (value_8 <= limit_2)
                if subject_7:
                    _, __15, __16, other_17, __18, __19 = rung_6
                    value_14 = other_17
                    steps_0, s_3 = fewer_4, value_14
                else:
                    return s_3
            else:
                return s_3

def check_tree_(ls_0, ss_1, rungs_2, bound_3):
    def function_5(l_6):
        _, __7, one_8, __9, __10, __11 = l_6
        return one_8
    above_4 = index_(function_5, rungs_2)
    def function_14(l_15):
        _, __16, __17, __18, price_19, __20 = l_15
        return price_19
    subject_13 = (bound_3 <= total_(function_14, rungs_2))
    if subject_13:
        subject_12 = (how_many_(rungs_2) < how_many_(ss_1))
    else:
        subject_12 = False
    if subject_12:
        def function_21(l_22):
            _, __24, __25, __26, price_27, __28 = l_22
            value_23 = price_27
            _, __30, one_31, __32, __33, __34 = l_22
            value_29 = one_31
            _, __36, __37, __38, price_39, __40 = l_22
            value_35 = price_39
            _, __42, __43, other_44, __45, __46 = l_22
            value_41 = other_44
            return (lift_(height_limit_, above_4, value_23, value_29) == lift_(height_limit_, above_4, value_35, value_41))
        return all_(function_21, ls_0)
    else:
        return False

def check_cycle_(t_0, ls_1, ss_2, u_3, v_4, bound_5):
    subject_8 = negb_((u_3 == v_4))
    if subject_8:
        _, __9, __10, wanted_11 = t_0
        subject_7 = wanted_11(u_3, v_4)
    else:
        subject_7 = False
    if subject_7:
        subject_6 = (bound_5 <= how_many_(ss_2))
    else:
        subject_6 = False
    if subject_6:
        def function_12(l_13):
            _, __15, __16, __17, price_18, __19 = l_13
            value_14 = price_18
            return (1 <= value_14)
        return all_(function_12, ls_1)
    else:
        return False

def check_evidence_(t_0, ls_1, b_2):
    _, __4, __5, __6, __7, __8, shown_by_9 = b_2
    subject_3 = shown_by_9
    if subject_3[0] == 'Tree':
        _, rungs_10 = subject_3
        _, __12, members_13, __14, __15, __16, __17 = b_2
        value_11 = members_13
        _, __19, __20, __21, __22, block_bound_23, __24 = b_2
        value_18 = block_bound_23
        return check_tree_(ls_1, value_11, rungs_10, value_18)
    elif subject_3[0] == 'Cycle':
        _, u_25, v_26 = subject_3
        _, __28, members_29, __30, __31, __32, __33 = b_2
        value_27 = members_29
        _, __35, __36, __37, __38, block_bound_39, __40 = b_2
        value_34 = block_bound_39
        return check_cycle_(t_0, ls_1, value_27, u_25, v_26, value_34)
    elif subject_3[0] == 'Counting':
        _, partners_41, proof_42 = subject_3
        _, __44, members_45, __46, __47, __48, __49 = b_2
        value_43 = members_45
        _, __51, __52, __53, __54, block_bound_55, __56 = b_2
        value_50 = block_bound_55
        return check_counting_(t_0, ls_1, value_43, partners_41, proof_42, value_50)
    else:
        _, root0_57, h_58, proof_59 = subject_3
        _, __61, __62, __63, __64, block_bound_65, __66 = b_2
        value_60 = block_bound_65
        return check_pricing_(t_0, ls_1, root0_57, h_58, proof_59, value_60)

def task_of_(m_0, n_1, b_2):
    _, __5, members_6, __7, __8, __9, __10 = b_2
    value_4 = members_6
    set_3 = set_of_(value_4)
    def function_11(u_12, v_13):
        subject_15 = member_(set_3, u_12)
        if subject_15:
            subject_14 = member_(set_3, v_13)
        else:
            subject_14 = False
        if subject_14:
            _, __16, must_protect_17 = n_1
            return must_protect_17(u_12, v_13)
        else:
            return False
    return ('Task', m_0, partial(member_, set_3), function_11)

def check_block_(m_0, f_1, n_2, b_3):
    t_4 = task_of_(m_0, n_2, b_3)
    _, number_7, __8, __9, __10, __11, __12 = b_3
    value_6 = number_7
    ls_5 = links_of_(f_1, value_6)
    def function_14(s_15):
        _, copy_16, __17, __18 = s_15
        return copy_16
    _, __20, __21, spares_22, __23, __24, __25 = b_3
    value_19 = spares_22
    spare_copies_13 = index_(function_14, value_19)
    main_26 = select_(partial(is_main_, spare_copies_13), ls_5, ('Nil', ))
    _, __29, members_30, __31, __32, __33, __34 = b_3
    value_28 = members_30
    first_27 = hd_(1, value_28)
    def function_38(s_39):
        return s_39
    _, __41, members_42, __43, __44, __45, __46 = b_3
    value_40 = members_42
    subject_37 = rising_(function_38, value_40)
    if subject_37:
        def function_47(s_48):
            _, number_51, __52, __53, __54, __55, __56 = b_3
            value_50 = number_51
            subject_49 = in_block_(f_1, value_50, s_48)
            if subject_49:
                _, must_connect_57, __58 = n_2
                return must_connect_57(first_27, s_48)
            else:
                return False
        _, __60, members_61, __62, __63, __64, __65 = b_3
        value_59 = members_61
        subject_36 = all_(function_47, value_59)
    else:
        subject_36 = False
    if subject_36:
        _, __68, __69, spares_70, __71, __72, __73 = b_3
        value_67 = spares_70
        subject_66 = is_empty_(value_67)
        if subject_66:
            subject_35 = True
        else:
            _, __75, __76, __77, way_round_78, __79, __80 = b_3
            value_74 = way_round_78
            subject_35 = check_copies_(t_4, ls_5, main_26, spare_copies_13, value_74)
    else:
        subject_35 = False
    if subject_35:
        return check_evidence_(t_4, main_26, b_3)
    else:
        return False

def check_blocks_(m_0, f_1, n_2, bs_3):
    def function_5(b_6):
        _, number_7, __8, __9, __10, __11, __12 = b_6
        return number_7
    subject_4 = rising_(function_5, bs_3)
    if subject_4:
        return all_(partial(check_block_, m_0, f_1, n_2), bs_3)
    else:
        return False

def check_degrees_(p_0, r_1, d_2, n_3, degrees_4):
    def function_7(d0_8):
        _, source_9, __10, __11 = d0_8
        return source_9
    subject_6 = rising_(function_7, degrees_4)
    if subject_6:
        def function_12(l_13):
            _, __15, __16, __17, price_18, __19 = l_13
            value_14 = price_18
            return (1 <= value_14)
        _, __21, links_22, __23, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, __38 = p_0
        value_20 = links_22
        subject_5 = all_(function_12, value_20)
    else:
        subject_5 = False
    if subject_5:
        def function_39(e_40):
            _, u_41, v_42, k_43 = e_40
            subject_44 = negb_((u_41 == v_42))
            if subject_44:
                subject_46 = (k_43 <= 1)
                if subject_46:
                    _, must_connect_47, __48 = n_3
                    subject_45 = must_connect_47(u_41, v_42)
                else:
                    subject_45 = False
                if subject_45:
                    return True
                else:
                    subject_49 = demanded_(p_0, r_1, k_43, u_41, v_42)
                    if subject_49:
                        _, __51, __52, survive_53, __54, __55, __56, __57, __58, __59, __60, __61, __62, __63, __64, __65, __66, __67, __68 = p_0
                        value_50 = survive_53
                        return shown_paths_(value_50, d_2, k_43, u_41, v_42)
                    else:
                        return False
            else:
                return False
        return all_(function_39, degrees_4)
    else:
        return False

def check_connects_(p_0, d_1, c_2):
    _, piece_labels_6, __7, __8, __9, __10 = c_2
    subject_5 = piece_labels_6
    _, usual_11, __12 = subject_5
    value_4 = usual_11
    _, piece_labels_14, __15, __16, __17, __18 = c_2
    value_13 = piece_labels_14
    piece_3 = partial(get_, value_4, unusual_table_(value_13))
    def function_20(l_21):
        _, __23, one_24, __25, __26, __27 = l_21
        value_22 = one_24
        _, __29, __30, other_31, __32, __33 = l_21
        value_28 = other_31
        return (piece_3(value_22) == piece_3(value_28))
    _, __35, links_36, __37, __38, __39, __40, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51, __52 = p_0
    value_34 = links_36
    subject_19 = all_(function_20, value_34)
    if subject_19:
        def function_53(s_54):
            _, __56, pieces_57, __58, __59, __60, __61 = d_1
            value_55 = pieces_57
            return same_(value_55, s_54, piece_3(s_54))
        return all_(function_53, required_sites_(p_0))
    else:
        return False

def check_one_path_(p_0, d_1):
    _, __3, __4, __5, __6, __7, __8, __9, where_possible_10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20 = p_0
    subject_2 = where_possible_10
    if subject_2:
        return True
    else:
        def function_22(e_23):
            _, __25, pieces_26, __27, __28, __29, __30 = d_1
            value_24 = pieces_26
            _, source_32, __33, __34 = e_23
            value_31 = source_32
            _, __36, target_37, __38 = e_23
            value_35 = target_37
            return same_(value_24, value_31, value_35)
        _, __40, __41, __42, __43, __44, __45, pairs_46, __47, __48, __49, __50, __51, __52, __53, __54, __55, __56, __57 = p_0
        value_39 = pairs_46
        subject_21 = all_(function_22, value_39)
        if subject_21:
            subject_58 = critical_sites_(p_0)
            if subject_58[0] == 'Nil':
                return True
            else:
                _, first_59, rest_60 = subject_58
                _, __62, pieces_63, __64, __65, __66, __67 = d_1
                value_61 = pieces_63
                return all_(partial(same_, value_61, first_59), rest_60)
        else:
            return False

def exposed_(p_0, f_1, island_2, u_3, v_4):
    _, __6, __7, survive_8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23 = p_0
    subject_5 = survive_8
    if subject_5[0] == 'LinkFailure':
        return negb_((label_(island_2, u_3) == label_(island_2, v_4)))
    else:
        _, homes_26, __27, __28 = f_1
        value_25 = homes_26
        b_24 = later_home_(value_25, u_3, v_4)
        subject_29 = negb_((u_3 == v_4))
        if subject_29:
            subject_30 = thin_(('SiteFailure', ), f_1, b_24)
            if subject_30:
                return True
            else:
                subject_32 = in_block_(f_1, b_24, u_3)
                if subject_32:
                    value_31 = in_block_(f_1, b_24, v_4)
                else:
                    value_31 = False
                return negb_(value_31)
        else:
            return False

def in_its_zone_(p_0, r_1, f_2, d_3, island_4, centre_5, s_6):
    _, __8, __9, survive_10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24, __25 = p_0
    m_7 = survive_10
    _, __28, __29, __30, __31, __32, __33, __34, where_possible_35, __36, __37, __38, __39, __40, __41, __42, __43, __44, __45 = p_0
    value_27 = where_possible_35
    subject_26 = negb_(value_27)
    if subject_26:
        return in_zone_(m_7, d_3, label_(centre_5, 1), s_6)
    else:
        subject_46 = negb_(is_site_failure_(m_7))
        if subject_46:
            return in_zone_(m_7, d_3, label_(centre_5, label_(island_4, s_6)), s_6)
        else:
            b_47 = home_(f_2, s_6)
            subject_48 = thin_(m_7, f_2, b_47)
            if subject_48:
                return True
            else:
                subject_49 = in_zone_(m_7, d_3, label_(centre_5, b_47), s_6)
                if subject_49:
                    _, __52, critical_set_53, __54 = r_1
                    value_51 = critical_set_53
                    subject_50 = negb_(member_(value_51, top_(f_2, b_47)))
                    if subject_50:
                        return True
                    else:
                        return in_zone_(m_7, d_3, label_(centre_5, b_47), top_(f_2, b_47))
                else:
                    return False

def check_two_paths_(p_0, r_1, f_2, d_3, c_4):
    _, __7, island_labels_8, __9, __10, __11 = c_4
    value_6 = island_labels_8
    island_5 = labelling_(value_6)
    _, __16, __17, survive_18, __19, __20, __21, __22, __23, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33 = p_0
    value_15 = survive_18
    subject_14 = is_site_failure_(value_15)
    if subject_14:
        subject_13 = True
    else:
        _, __35, links_36, __37, __38, __39, __40, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51, __52 = p_0
        value_34 = links_36
        subject_13 = check_islands_(value_34, f_2, island_5)
    if subject_13:
        def function_53(e_54):
            _, __58, __59, amount_60 = e_54
            value_57 = amount_60
            subject_56 = (value_57 < (2 * 1))
            if subject_56:
                subject_55 = True
            else:
                _, __62, __63, survive_64, __65, __66, __67, __68, __69, __70, __71, __72, __73, __74, __75, __76, __77, __78, __79 = p_0
                value_61 = survive_64
                _, source_81, __82, __83 = e_54
                value_80 = source_81
                _, __85, target_86, __87 = e_54
                value_84 = target_86
                subject_55 = shown_safe_(value_61, d_3, value_80, value_84)
            if subject_55:
                return True
            else:
                _, __89, __90, __91, __92, __93, __94, __95, where_possible_96, __97, __98, __99, __100, __101, __102, __103, __104, __105, __106 = p_0
                subject_88 = where_possible_96
                if subject_88:
                    _, source_108, __109, __110 = e_54
                    value_107 = source_108
                    _, __112, target_113, __114 = e_54
                    value_111 = target_113
                    return exposed_(p_0, f_2, island_5, value_107, value_111)
                else:
                    return False
        _, __116, __117, __118, __119, __120, __121, pairs_122, __123, __124, __125, __126, __127, __128, __129, __130, __131, __132, __133 = p_0
        value_115 = pairs_122
        subject_12 = all_(function_53, value_115)
    else:
        subject_12 = False
    if subject_12:
        _, __136, __137, __138, __139, __140, paths_141, __142, __143, __144, __145, __146, __147, __148, __149, __150, __151, __152, __153 = p_0
        value_135 = paths_141
        subject_134 = (value_135 < (2 * 1))
        if subject_134:
            return True
        else:
            _, __156, __157, centres_158, __159, __160 = c_4
            value_155 = centres_158
            centre_154 = labelling_(value_155)
            return all_(partial(in_its_zone_, p_0, r_1, f_2, d_3, island_5, centre_154), critical_sites_(p_0))
    else:
        return False

def settled_(p_0, d_1, around_2, k_3, u_4, v_5):
    subject_6 = (u_4 == v_5)
    if subject_6:
        return True
    else:
        _, __8, __9, survive_10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24, __25 = p_0
        value_7 = survive_10
        def function_26(fl_27, n_28):
            subject_29 = (k_3 <= n_28)
            if subject_29:
                return True
            else:
                _, __31, __32, __33, __34, __35, __36, __37, where_possible_38, __39, __40, __41, __42, __43, __44, __45, __46, __47, __48 = p_0
                subject_30 = where_possible_38
                if subject_30:
                    _, __50, __51, __52, limit_53 = fl_27
                    subject_49 = limit_53
                    if subject_49[0] == 'Some':
                        _, b_54 = subject_49
                        _, __57, failed_58 = b_54
                        value_56 = failed_58
                        subject_55 = (how_many_(value_56) <= n_28)
                        if subject_55:
                            _, __60, __61, survive_62, __63, __64, __65, __66, __67, __68, __69, __70, __71, __72, __73, __74, __75, __76, __77 = p_0
                            value_59 = survive_62
                            _, start_79, __80, __81, __82 = fl_27
                            value_78 = start_79
                            _, __84, finish_85, __86, __87 = fl_27
                            value_83 = finish_85
                            return separates_(value_59, around_2, b_54, value_78, value_83)
                        else:
                            return False
                    else:
                        return False
                else:
                    return False
        return has_flow_(value_7, d_1, u_4, v_5, function_26)

def anchored_at_(p_0, d_1, c_2, strong_3):
    def function_6(s_7):
        return s_7
    _, __9, __10, __11, __12, anchors_13 = c_2
    value_8 = anchors_13
    subject_5 = rising_(function_6, value_8)
    if subject_5:
        _, __17, __18, survive_19, __20, __21, __22, __23, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34 = p_0
        value_16 = survive_19
        subject_15 = is_site_failure_(value_16)
        if subject_15:
            _, __35, __36, __37, __38, __39, paths_40, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51, __52 = p_0
            value_14 = paths_40
        else:
            value_14 = 1
        _, __54, __55, __56, __57, anchors_58 = c_2
        value_53 = anchors_58
        subject_4 = (value_14 <= how_many_(value_53))
    else:
        subject_4 = False
    if subject_4:
        def function_59(a_60):
            _, __62, __63, survive_64, __65, __66, __67, __68, __69, __70, __71, __72, __73, __74, __75, __76, __77, __78, __79 = p_0
            value_61 = survive_64
            _, __81, __82, __83, __84, __85, paths_86, __87, __88, __89, __90, __91, __92, __93, __94, __95, __96, __97, __98 = p_0
            value_80 = paths_86
            return all_(partial(shown_paths_, value_61, d_1, value_80, a_60), strong_3)
        _, __100, __101, __102, __103, anchors_104 = c_2
        value_99 = anchors_104
        return all_(function_59, value_99)
    else:
        return False

def nothing_lost_(p_0, d_1, design_2):
    def function_4(l_5):
        _, __7, one_8, __9, __10, __11 = l_5
        value_6 = one_8
        _, __13, __14, other_15, __16, __17 = l_5
        value_12 = other_15
        return pair_key_(value_6, value_12)
    parallel_3 = group_by_(function_4, design_2)
    _, __19, __20, __21, __22, __23, __24, __25, where_possible_26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36 = p_0
    subject_18 = where_possible_26
    if subject_18:
        def function_37(l_38):
            _, __41, __42, survive_43, __44, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54, __55, __56, __57, __58 = p_0
            value_40 = survive_43
            _, __60, one_61, __62, __63, __64 = l_38
            value_59 = one_61
            _, __66, __67, other_68, __69, __70 = l_38
            value_65 = other_68
            subject_39 = existsb_(partial(breaksb_, value_40, ('Link', l_38)), get_(('Nil', ), parallel_3, pair_key_(value_59, value_65)))
            if subject_39:
                return True
            else:
                _, __72, __73, survive_74, __75, __76, __77, __78, __79, __80, __81, __82, __83, __84, __85, __86, __87, __88, __89 = p_0
                value_71 = survive_74
                _, __91, __92, __93, __94, __95, paths_96, __97, __98, __99, __100, __101, __102, __103, __104, __105, __106, __107, __108 = p_0
                value_90 = paths_96
                _, __110, one_111, __112, __113, __114 = l_38
                value_109 = one_111
                _, __116, __117, other_118, __119, __120 = l_38
                value_115 = other_118
                return shown_paths_(value_71, d_1, value_90, value_109, value_115)
        _, __122, links_123, __124, __125, __126, __127, __128, __129, __130, __131, __132, __133, __134, __135, __136, __137, __138, __139 = p_0
        value_121 = links_123
        return all_(function_37, value_121)
    else:
        return False

def is_weak_(p_0, around_1, cut_off_2, s_3):
    _, __5, __6, __7, __8, __9, __10, __11, where_possible_12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22 = p_0
    subject_4 = where_possible_12
    if subject_4:
        def function_23(e_24):
            _, __27, y_28 = e_24
            value_26 = y_28
            subject_25 = (how_many_(value_26) <= (2 * 1))
            if subject_25:
                _, __30, __31, survive_32, __33, __34, __35, __36, __37, __38, __39, __40, __41, __42, __43, __44, __45, __46, __47 = p_0
                value_29 = survive_32
                _, __49, y_50 = e_24
                value_48 = y_50
                return isolates_(value_29, around_1, value_48, s_3)
            else:
                return False
        return passes_(cut_off_2, s_3, function_23)
    else:
        return False

def check_more_paths_(p_0, d_1, c_2, design_3):
    _, __7, __8, __9, __10, __11, paths_12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24 = p_0
    value_6 = paths_12
    subject_5 = (value_6 <= (2 * 1))
    if subject_5:
        def function_25(e_26):
            _, __28, __29, amount_30 = e_26
            value_27 = amount_30
            return (value_27 <= (2 * 1))
        _, __32, __33, __34, __35, __36, __37, pairs_38, __39, __40, __41, __42, __43, __44, __45, __46, __47, __48, __49 = p_0
        value_31 = pairs_38
        subject_4 = all_(function_25, value_31)
    else:
        subject_4 = False
    if subject_4:
        return True
    else:
        _, __52, links_53, __54, __55, __56, __57, __58, __59, __60, __61, __62, __63, __64, __65, __66, __67, __68, __69 = p_0
        value_51 = links_53
        around_50 = incidence_(value_51)
        def function_71(p0_72):
            _, x_73, __74 = p0_72
            return x_73
        _, __76, __77, __78, weak_79, __80 = c_2
        value_75 = weak_79
        cut_off_70 = index_(function_71, value_75)
        def function_82(s_83):
            return negb_(is_weak_(p_0, around_50, cut_off_70, s_83))
        strong_81 = select_(function_82, critical_sites_(p_0), ('Nil', ))
        def function_85(e_86):
            _, __89, __90, amount_91 = e_86
            value_88 = amount_91
            subject_87 = (value_88 <= (2 * 1))
            if subject_87:
                return True
            else:
                _, __93, __94, amount_95 = e_86
                value_92 = amount_95
                _, source_97, __98, __99 = e_86
                value_96 = source_97
                _, __101, target_102, __103 = e_86
                value_100 = target_102
                return settled_(p_0, d_1, around_50, value_92, value_96, value_100)
        _, __105, __106, __107, __108, __109, __110, pairs_111, __112, __113, __114, __115, __116, __117, __118, __119, __120, __121, __122 = p_0
        value_104 = pairs_111
        subject_84 = all_(function_85, value_104)
        if subject_84:
            _, __125, __126, __127, __128, __129, paths_130, __131, __132, __133, __134, __135, __136, __137, __138, __139, __140, __141, __142 = p_0
            value_124 = paths_130
            subject_123 = (value_124 <= (2 * 1))
            if subject_123:
                return True
            else:
                subject_143 = anchored_at_(p_0, d_1, c_2, strong_81)
                if subject_143:
                    return True
                else:
                    subject_144 = nothing_lost_(p_0, d_1, design_3)
                    if subject_144:
                        return True
                    else:
                        def function_145(u_146):
                            def function_147(v_148):
                                subject_149 = (u_146 < v_148)
                                if subject_149:
                                    _, __151, __152, __153, __154, __155, paths_156, __157, __158, __159, __160, __161, __162, __163, __164, __165, __166, __167, __168 = p_0
                                    value_150 = paths_156
                                    return settled_(p_0, d_1, around_50, value_150, u_146, v_148)
                                else:
                                    return True
                            return all_(function_147, strong_81)
                        return all_(function_145, strong_81)
        else:
            return False

def check_requirement_(p_0, r_1, f_2, d_3, c_4, design_5):
    subject_8 = check_connects_(p_0, d_3, c_4)
    if subject_8:
        subject_7 = check_one_path_(p_0, d_3)
    else:
        subject_7 = False
    if subject_7:
        subject_6 = check_two_paths_(p_0, r_1, f_2, d_3, c_4)
    else:
        subject_6 = False
    if subject_6:
        return check_more_paths_(p_0, d_3, c_4, design_5)
    else:
        return False

def code_(m_0, f_1):
    if f_1[0] == 'OfLink':
        _, l_2 = f_1
        subject_4 = is_site_failure_(m_0)
        if subject_4:
            _, __6, one_7, __8, __9, __10 = l_2
            value_5 = one_7
            _, __12, __13, other_14, __15, __16 = l_2
            value_11 = other_14
            value_3 = pair_key_(value_5, value_11)
        else:
            _, name_17, __18, __19, __20, __21 = l_2
            value_3 = name_17
        return (2 * (2 * value_3))
    elif f_1[0] == 'OfSite':
        _, s_22 = f_1
        return (2 * (2 * (s_22 * s_22)) + 1)
    else:
        _, r_23 = f_1
        _, risk_name_25, __26, __27 = r_23
        value_24 = risk_name_25
        return (2 * (2 * value_24 + 1))

def memberships_(m_0, held_1, rs_2):
    def function_3(t_4, r_5):
        own_6 = code_(m_0, ('OfRisk', r_5))
        def function_7(t0_8, k_9):
            def function_10(x_11):
                return ('Cons', own_6, x_11)
            return change_(('Nil', ), function_10, t0_8, k_9)
        return fold_left_(function_7, held_1(r_5), t_4)
    return fold_left_(function_3, rs_2, ('Tip', ))

def catalogue_of_(p_0):
    _, __2, __3, survive_4, __5, __6, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19 = p_0
    m_1 = survive_4
    _, __21, __22, __23, __24, __25, __26, __27, __28, __29, __30, __31, safe_links_32, __33, __34, __35, __36, __37, __38 = p_0
    value_20 = safe_links_32
    _, __40, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51, safe_sites_52, __53, __54, __55, __56, __57 = p_0
    value_39 = safe_sites_52
    _, __59, __60, __61, __62, __63, __64, __65, __66, __67, __68, __69, __70, __71, sources_72, __73, __74, __75, __76 = p_0
    value_58 = sources_72
    _, __78, __79, __80, __81, __82, __83, __84, __85, __86, __87, __88, __89, __90, __91, supply_92, __93, __94, __95 = p_0
    value_77 = supply_92
    def function_96(r_97):
        _, __98, risk_links_99, __100 = r_97
        return risk_links_99
    _, __102, __103, __104, __105, __106, __107, __108, __109, __110, __111, risks_112, __113, __114, __115, __116, __117, __118, __119 = p_0
    value_101 = risks_112
    def function_120(r_121):
        _, __122, __123, risk_sites_124 = r_121
        return risk_sites_124
    _, __126, __127, __128, __129, __130, __131, __132, __133, __134, __135, risks_136, __137, __138, __139, __140, __141, __142, __143 = p_0
    value_125 = risks_136
    def function_144(l_145):
        _, name_146, __147, __148, __149, __150 = l_145
        return name_146
    _, __152, links_153, __154, __155, __156, __157, __158, __159, __160, __161, __162, __163, __164, __165, __166, __167, __168, __169 = p_0
    value_151 = links_153
    def function_170(r_171):
        _, risk_name_172, __173, __174 = r_171
        return risk_name_172
    _, __176, __177, __178, __179, __180, __181, __182, __183, __184, __185, risks_186, __187, __188, __189, __190, __191, __192, __193 = p_0
    value_175 = risks_186
    return ('Catalogue', m_1, set_of_(value_20), set_of_(value_39), set_of_(value_58), set_of_(value_77), memberships_(m_1, function_96, value_101), memberships_(m_1, function_120, value_125), index_(function_144, value_151), index_(function_170, value_175))

def site_can_fail_(c_0, s_1):
    _, failing_4, __5, __6, __7, __8, __9, __10, __11, __12 = c_0
    value_3 = failing_4
    subject_2 = is_site_failure_(value_3)
    if subject_2:
        _, __14, __15, safe_site_set_16, __17, __18, __19, __20, __21, __22 = c_0
        value_13 = safe_site_set_16
        return negb_(member_(value_13, s_1))
    else:
        return False

def is_safe_(c_0, l_1):
    _, __3, safe_link_set_4, __5, __6, __7, __8, __9, __10, __11 = c_0
    value_2 = safe_link_set_4
    _, name_13, __14, __15, __16, __17 = l_1
    value_12 = name_13
    return member_(value_2, value_12)

def site_codes_(c_0, s_1):
    _, __4, __5, __6, __7, __8, __9, site_risks_10, __11, __12 = c_0
    value_3 = site_risks_10
    groups_2 = get_(('Nil', ), value_3, s_1)
    subject_13 = site_can_fail_(c_0, s_1)
    if subject_13:
        _, failing_15, __16, __17, __18, __19, __20, __21, __22, __23 = c_0
        value_14 = failing_15
        return ('Cons', code_(value_14, ('OfSite', s_1)), groups_2)
    else:
        return groups_2

def link_codes_(c_0, l_1):
    _, __4, one_5, __6, __7, __8 = l_1
    value_3 = one_5
    _, __10, __11, other_12, __13, __14 = l_1
    value_9 = other_12
    _, __16, __17, __18, __19, __20, link_risks_21, __22, __23, __24 = c_0
    value_15 = link_risks_21
    _, name_26, __27, __28, __29, __30 = l_1
    value_25 = name_26
    shared_2 = rev_append_(site_codes_(c_0, value_3), rev_append_(site_codes_(c_0, value_9), get_(('Nil', ), value_15, value_25)))
    subject_31 = is_safe_(c_0, l_1)
    if subject_31:
        return shared_2
    else:
        _, failing_33, __34, __35, __36, __37, __38, __39, __40, __41 = c_0
        value_32 = failing_33
        return ('Cons', code_(value_32, ('OfLink', l_1)), shared_2)

def hits_(c_0, failed_1, codes_2):
    def function_3(f_4):
        _, failing_6, __7, __8, __9, __10, __11, __12, __13, __14 = c_0
        value_5 = failing_6
        return existsb_(partial((lambda a, b: (a == b)), code_(value_5, f_4)), codes_2)
    return existsb_(function_3, failed_1)

def spares_site_(c_0, failed_1, s_2):
    return negb_(hits_(c_0, failed_1, site_codes_(c_0, s_2)))

def is_spared_(c_0, failed_1, l_2):
    subject_3 = is_empty_(failed_1)
    if subject_3:
        return True
    else:
        return negb_(hits_(c_0, failed_1, link_codes_(c_0, l_2)))

def add_cause_(c_0, found_1, x_2):
    if x_2[0] == 'LinkNamed':
        _, n_3 = x_2
        _, __6, __7, __8, __9, __10, __11, __12, link_named_13, __14 = c_0
        value_5 = link_named_13
        subject_4 = get_(('None', ), value_5, n_3)
        if subject_4[0] == 'Some':
            _, l_15 = subject_4
            subject_16 = is_safe_(c_0, l_15)
            if subject_16:
                return found_1
            else:
                return ('Cons', ('OfLink', l_15), found_1)
        else:
            return found_1
    elif x_2[0] == 'SiteNamed':
        _, s_17 = x_2
        subject_18 = site_can_fail_(c_0, s_17)
        if subject_18:
            return ('Cons', ('OfSite', s_17), found_1)
        else:
            return found_1
    else:
        _, n_19 = x_2
        _, __22, __23, __24, __25, __26, __27, __28, __29, risk_named_30 = c_0
        value_21 = risk_named_30
        subject_20 = get_(('None', ), value_21, n_19)
        if subject_20[0] == 'Some':
            _, r_31 = subject_20
            return ('Cons', ('OfRisk', r_31), found_1)
        else:
            return found_1

def failures_of_(c_0, xs_1):
    return fold_left_(partial(add_cause_, c_0), xs_1, ('Nil', ))

def contracted_(keep_0, ws_1):
    def function_2(c_3, w_4):
        _, __7, __8, taken_by_9 = w_4
        value_6 = taken_by_9
        subject_5 = existsb_(keep_0, value_6)
        if subject_5:
            return c_3
        else:
            _, near_11, __12, __13 = w_4
            value_10 = near_11
            _, __15, far_16, __17 = w_4
            value_14 = far_16
            return unite_(c_3, value_10, value_14)
    return fold_left_(function_2, ws_1, ('Tip', ))

def add_wire_(keep_0, c_1, found_2, w_3):
    _, near_6, __7, __8 = w_3
    value_5 = near_6
    a_4 = root_(c_1, value_5)
    _, __11, far_12, __13 = w_3
    value_10 = far_12
    b_9 = root_(c_1, value_10)
    subject_14 = (a_4 == b_9)
    if subject_14:
        return found_2
    else:
        _, __16, __17, taken_by_18 = w_3
        value_15 = taken_by_18
        return ('Cons', ('Wire', a_4, b_9, select_(keep_0, value_15, ('Nil', ))), found_2)

def relabel_(cb_0, cp_1, seen_2, ts_3, found_4):
    while True:
        if ts_3[0] == 'Nil':
            return found_4
        else:
            _, p0_5, rest_6 = ts_3
            _, b_7, p_8 = p0_5
            b0_9 = root_(cb_0, b_7)
            p1_10 = root_(cp_1, p_8)
            subject_11 = (get_(0, seen_2, b0_9) == p1_10)
            if subject_11:
                ts_3 = rest_6
            else:
                seen_2, ts_3, found_4 = put_(0, seen_2, b0_9, p1_10), rest_6, ('Cons', ('Pair', b0_9, p1_10), found_4)

def is_joined_(b_0):
    _, heads_2, __3 = b_0
    subject_1 = heads_2
    if subject_1[0] == 'Nil':
        return True
    else:
        _, p_4, rest_5 = subject_1
        _, first_6, __7 = p_4
        def function_9(t_10):
            _, x_12, __13 = t_10
            value_11 = x_12
            return (value_11 == first_6)
        at_first_8 = function_9
        subject_14 = all_(at_first_8, rest_5)
        if subject_14:
            _, __16, tails_17 = b_0
            value_15 = tails_17
            return all_(at_first_8, value_15)
        else:
            return False

def add_bundle_(cb_0, cp_1, found_2, b_3):
    _, heads_6, __7 = b_3
    value_5 = heads_6
    _, __9, tails_10 = b_3
    value_8 = tails_10
    new_4 = ('Bundle', relabel_(cb_0, cp_1, ('Tip', ), value_5, ('Nil', )), relabel_(cb_0, cp_1, ('Tip', ), value_8, ('Nil', )))
    subject_11 = is_joined_(new_4)
    if subject_11:
        return found_2
    else:
        return ('Cons', new_4, found_2)

def narrow_(keep_0, s_1):
    _, built_4, __5, __6 = s_1
    value_3 = built_4
    cb_2 = contracted_(keep_0, value_3)
    _, __9, possible_10, __11 = s_1
    value_8 = possible_10
    cp_7 = contracted_(keep_0, value_8)
    _, __14, __15, bundles_16 = s_1
    value_13 = bundles_16
    subject_12 = fold_left_(partial(add_bundle_, cb_2, cp_7), value_13, ('Nil', ))
    if subject_12[0] == 'Nil':
        return ('Scene', ('Nil', ), ('Nil', ), ('Nil', ))
    else:
        _, b_17, l_18 = subject_12
        def function_19(found_20, w_21):
            _, __24, __25, taken_by_26 = w_21
            value_23 = taken_by_26
            subject_22 = existsb_(keep_0, value_23)
            if subject_22:
                return add_wire_(keep_0, cb_2, found_20, w_21)
            else:
                return found_20
        _, built_28, __29, __30 = s_1
        value_27 = built_28
        _, __32, possible_33, __34 = s_1
        value_31 = possible_33
        return ('Scene', fold_left_(function_19, value_27, ('Nil', )), fold_left_(partial(add_wire_, keep_0, cp_7), value_31, ('Nil', )), ('Cons', b_17, l_18))

def labels_agree_(b_0):
    def function_2(p_3):
        _, __4, y_5 = p_3
        return y_5
    def function_6(t_7):
        _, x_9, __10 = t_7
        value_8 = x_9
        return value_8
    _, heads_12, __13 = b_0
    value_11 = heads_12
    of_head_1 = tabulate_(0, function_2, function_6, value_11)
    def function_15(t_16):
        _, __18, y_19 = t_16
        value_17 = y_19
        _, x_21, __22 = t_16
        value_20 = x_21
        return (get_(0, of_head_1, value_17) == value_20)
    agrees_14 = function_15
    _, heads_25, __26 = b_0
    value_24 = heads_25
    subject_23 = all_(agrees_14, value_24)
    if subject_23:
        def function_27(t_28):
            _, __31, y_32 = t_28
            value_30 = y_32
            subject_29 = (get_(0, of_head_1, value_30) == 0)
            if subject_29:
                return True
            else:
                return agrees_14(t_28)
        _, __34, tails_35 = b_0
        value_33 = tails_35
        return all_(function_27, value_33)
    else:
        return False

def check_last_(x_0, s_1):
    def function_3(i_4):
        return (i_4 == x_0)
    is_x_2 = function_3
    after_5 = narrow_(is_x_2, s_1)
    def function_8(w_9):
        _, __11, __12, taken_by_13 = w_9
        value_10 = taken_by_13
        return existsb_(is_x_2, value_10)
    _, __15, possible_16, __17 = after_5
    value_14 = possible_16
    subject_7 = all_(function_8, value_14)
    if subject_7:
        _, __19, __20, bundles_21 = after_5
        value_18 = bundles_21
        subject_6 = all_(labels_agree_, value_18)
    else:
        subject_6 = False
    if subject_6:
        def function_24(i_25):
            return negb_(is_x_2(i_25))
        subject_23 = narrow_(function_24, s_1)
        _, __26, __27, bundles_28 = subject_23
        value_22 = bundles_28
        return is_empty_(value_22)
    else:
        return False

def mean_code_(ws_0):
    def function_2(w_3):
        _, __5, __6, taken_by_7 = w_3
        value_4 = taken_by_7
        return how_many_(value_4)
    number_1 = total_(function_2, ws_0)
    subject_8 = (number_1 < 1)
    if subject_8:
        return 0
    else:
        def function_9(w_10):
            def function_11(i_12):
                return i_12
            _, __14, __15, taken_by_16 = w_10
            value_13 = taken_by_16
            return total_(function_11, value_13)
        return (total_(function_9, ws_0) // number_1)

def is_above_(mean_0, i_1):
    return (mean_0 < i_1)

def is_up_to_(mean_0, i_1):
    return negb_(is_above_(mean_0, i_1))

def has_above_(mean_0, w_1):
    _, __3, __4, taken_by_5 = w_1
    value_2 = taken_by_5
    return existsb_(partial(is_above_, mean_0), value_2)

def halve_(depth_0, s_1):
    while True:
        _, __4, __5, bundles_6 = s_1
        value_3 = bundles_6
        subject_2 = is_empty_(value_3)
        if subject_2:
            return True
        else:
            if depth_0 == 0:
                return False
            else:
                less_7 = depth_0 - 1
                _, built_10, __11, __12 = s_1
                value_9 = built_10
                mean_8 = mean_code_(value_9)
                _, built_15, __16, __17 = s_1
                value_14 = built_15
                subject_13 = existsb_(partial(has_above_, mean_8), value_14)
                if subject_13:
                    subject_18 = halve_(less_7, narrow_(partial(is_above_, mean_8), s_1))
                    if subject_18:
                        depth_0, s_1 = less_7, narrow_(partial(is_up_to_, mean_8), s_1)
                    else:
                        return False
                else:
                    return check_last_(mean_8, s_1)

depth_limit_ = ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((0 + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1)

def check_scene_(s_0):
    def function_1(__2):
        return True
    return halve_(depth_limit_, narrow_(function_1, s_0))

def socket_(s_0):
    return (2 * s_0 + 1)

def outlet_(p_0, s_1):
    _, __3, __4, __5, __6, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, except_unavoidable_18, __19, __20 = p_0
    subject_2 = except_unavoidable_18
    if subject_2:
        return (2 * s_1)
    else:
        return 1

def scene_of_(p_0, c_1, design_2, excusable_3, supplied_4, groups_5):
    _, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, sources_21, __22, __23, __24, __25 = p_0
    value_7 = sources_21
    first_6 = hd_(1, value_7)
    if supplied_4:
        _, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, __38, __39, sources_40, __41, __42, __43, __44 = p_0
        tied_26 = sources_40
    else:
        tied_26 = ('Nil', )
    def function_46(l_47):
        _, __49, one_50, __51, __52, __53 = l_47
        value_48 = one_50
        _, __55, __56, other_57, __58, __59 = l_47
        value_54 = other_57
        return ('Wire', outlet_(p_0, value_48), outlet_(p_0, value_54), select_(partial(member_, excusable_3), link_codes_(c_1, l_47), ('Nil', )))
    _, __62, __63, __64, __65, __66, __67, __68, __69, __70, __71, __72, __73, __74, __75, __76, except_unavoidable_77, __78, __79 = p_0
    subject_61 = except_unavoidable_77
    if subject_61:
        _, __80, links_81, __82, __83, __84, __85, __86, __87, __88, __89, __90, __91, __92, __93, __94, __95, __96, __97 = p_0
        value_60 = links_81
    else:
        value_60 = ('Nil', )
    network_45 = map_onto_(function_46, value_60, ('Nil', ))
    def function_98(s_99):
        return ('Wire', first_6, s_99, ('Nil', ))
    def function_100(l_101):
        _, __103, one_104, __105, __106, __107 = l_101
        value_102 = one_104
        _, __109, __110, other_111, __112, __113 = l_101
        value_108 = other_111
        return ('Wire', value_102, value_108, link_codes_(c_1, l_101))
    def function_114(found_115, ss_116):
        def function_117(s_118):
            return ('Wire', socket_(s_118), outlet_(p_0, s_118), site_codes_(c_1, s_118))
        return map_onto_(function_117, ss_116, found_115)
    def function_119(s_120):
        return ('Wire', outlet_(p_0, first_6), outlet_(p_0, s_120), ('Nil', ))
    def function_121(ss_122):
        def function_124(s_125):
            return ('Pair', s_125, socket_(s_125))
        terminals_123 = map_onto_(function_124, ss_122, ('Nil', ))
        if supplied_4:
            return ('Bundle', ('Cons', ('Pair', first_6, outlet_(p_0, first_6)), ('Nil', )), terminals_123)
        else:
            return ('Bundle', terminals_123, ('Nil', ))
    return ('Scene', map_onto_(function_98, tied_26, map_onto_(function_100, design_2, ('Nil', ))), fold_left_(function_114, groups_5, map_onto_(function_119, tied_26, network_45)), map_onto_(function_121, groups_5, ('Nil', )))

def check_single_(p_0, c_1, design_2, excusable_3, supplied_4, groups_5):
    subject_6 = is_empty_(groups_5)
    if subject_6:
        return True
    else:
        return check_scene_(scene_of_(p_0, c_1, design_2, excusable_3, supplied_4, groups_5))

def arrives_(c_0, n_1, walk_2):
    def function_4(s_5, l_6):
        subject_7 = touches_(s_5, l_6)
        if subject_7:
            return far_end_(l_6, s_5)
        else:
            return s_5
    last_3 = fold_left_(function_4, walk_2, origin_(n_1))
    if n_1[0] == 'Between':
        _, __8, v_9 = n_1
        return (last_3 == v_9)
    else:
        _, __10 = n_1
        _, __12, __13, __14, source_set_15, __16, __17, __18, __19, __20 = c_0
        value_11 = source_set_15
        return member_(value_11, last_3)

def walk_codes_(c_0, walk_1):
    def function_2(found_3, l_4):
        return rev_append_(link_codes_(c_0, l_4), found_3)
    return once_(fold_left_(function_2, walk_1, ('Nil', )))

def check_ways_(c_0, usable_1, w_2):
    _, __5, __6, __7, trails_8 = w_2
    value_4 = trails_8
    walks_3 = map_onto_(partial(looked_up_, usable_1), value_4, ('Nil', ))
    def function_10(found_11, walk_12):
        return rev_append_(walk_codes_(c_0, walk_12), found_11)
    codes_9 = fold_left_(function_10, walks_3, ('Nil', ))
    def function_14(i_15):
        return i_15
    def function_16(__17):
        return 1
    taken_13 = enter_(1, add_terms_(function_14, function_16, codes_9, ('Nil', )), ('Tip', ))
    def function_19(i_20):
        def function_21(s_22):
            return existsb_(partial((lambda a, b: (a == b)), i_20), site_codes_(c_0, s_22))
        _, served_24, __25, __26, __27 = w_2
        value_23 = served_24
        return existsb_(function_21, ends_(value_23))
    at_end_18 = function_19
    _, __32, __33, share_34, __35 = w_2
    value_31 = share_34
    subject_30 = (0 <= value_31)
    if subject_30:
        _, __37, __38, share_39, __40 = w_2
        value_36 = share_39
        _, __42, level_43, __44, __45 = w_2
        value_41 = level_43
        subject_29 = ((value_36 * (value_41 - 1)) < how_many_(walks_3))
    else:
        subject_29 = False
    if subject_29:
        _, served_47, __48, __49, __50 = w_2
        value_46 = served_47
        subject_28 = all_(partial(arrives_, c_0, value_46), walks_3)
    else:
        subject_28 = False
    if subject_28:
        def function_51(i_52):
            _, __55, __56, share_57, __58 = w_2
            value_54 = share_57
            subject_53 = (get_(0, taken_13, i_52) <= value_54)
            if subject_53:
                return True
            else:
                return at_end_18(i_52)
        return all_(function_51, codes_9)
    else:
        return False

def need_key_(n_0):
    if n_0[0] == 'Between':
        _, u_1, v_2 = n_0
        return (2 * pair_key_(u_1, v_2))
    else:
        _, u_3 = n_0
        return (2 * u_3 + 1)

def levels_of_(c_0, usable_1, ws_2):
    def function_3(w_4):
        _, served_6, __7, __8, __9 = w_4
        value_5 = served_6
        return need_key_(value_5)
    def function_10(w_11):
        subject_12 = check_ways_(c_0, usable_1, w_11)
        if subject_12:
            _, __13, level_14, __15, __16 = w_11
            return level_14
        else:
            return 0
    return tabulate_(0, function_3, function_10, ws_2)

def has_level_(levels_0, k_1, n_2):
    return (k_1 <= get_(0, levels_0, need_key_(n_2)))

def is_sealed_(c_0, failed_1, r_2):
    def function_3(l_4):
        return negb_(is_spared_(c_0, failed_1, l_4))
    _, __6, __7, boundary_8 = r_2
    value_5 = boundary_8
    return all_(function_3, value_5)

def holds_no_source_(c_0, ss_1):
    def function_2(s_3):
        _, __5, __6, __7, source_set_8, __9, __10, __11, __12, __13 = c_0
        value_4 = source_set_8
        return negb_(member_(value_4, s_3))
    return all_(function_2, ss_1)

def parts_need_(c_0, ss_1, inside_2, n_3):
    if n_3[0] == 'Between':
        _, u_4, v_5 = n_3
        return xorb_(inside_2(u_4), inside_2(v_5))
    else:
        _, u_6 = n_3
        subject_7 = inside_2(u_6)
        if subject_7:
            return holds_no_source_(c_0, ss_1)
        else:
            return False

def check_obstacle_(p_0, n_1, f_2):
    c_3 = catalogue_of_(p_0)
    _, __6, causes_7 = f_2
    value_5 = causes_7
    failed_4 = failures_of_(c_3, value_5)
    _, __10, links_11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24, __25, __26, __27 = p_0
    value_9 = links_11
    _, enclosed_29, __30 = f_2
    value_28 = enclosed_29
    r_8 = grow_(incidence_(value_9), nowhere_, value_28)
    _, __37, __38, __39, __40, __41, __42, __43, where_possible_44, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54 = p_0
    value_36 = where_possible_44
    subject_35 = negb_(value_36)
    if subject_35:
        _, __56, __57, __58, __59, __60, __61, __62, __63, __64, __65, __66, __67, __68, __69, __70, except_unavoidable_71, __72, __73 = p_0
        value_55 = except_unavoidable_71
        subject_34 = negb_(value_55)
    else:
        subject_34 = False
    if subject_34:
        _, __75, __76, __77, __78, supply_set_79, __80, __81, __82, __83 = c_3
        value_74 = supply_set_79
        subject_33 = is_asked_(p_0, requirement_of_(p_0), value_74, n_1, (how_many_(failed_4) + 1))
    else:
        subject_33 = False
    if subject_33:
        subject_32 = all_(partial(spares_site_, c_3, failed_4), ends_(n_1))
    else:
        subject_32 = False
    if subject_32:
        subject_31 = is_sealed_(c_3, failed_4, r_8)
    else:
        subject_31 = False
    if subject_31:
        _, enclosed_85, __86 = f_2
        value_84 = enclosed_85
        _, inside_88, __89, __90 = r_8
        value_87 = inside_88
        return parts_need_(c_3, value_84, partial(member_, value_87), n_1)
    else:
        return False

no_part_ = ('Part', ('Nil', ), no_keys_)

def enrol_(ss_0, x_1):
    _, enrolled_3, __4 = x_1
    value_2 = enrolled_3
    _, __6, present_7 = x_1
    value_5 = present_7
    return ('Part', rev_append_(ss_0, value_2), add_all_(value_5, ss_0))

def owe_(supplied_0, k_1, parts_2, found_3):
    def function_4(entry_5):
        _, __7, y_8 = entry_5
        x_6 = y_8
        _, __10, present_11 = x_6
        value_9 = present_11
        _, enrolled_13, __14 = x_6
        value_12 = enrolled_13
        return ('Duty', supplied_0, k_1, select_(partial(member_, value_9), value_12, ('Nil', )))
    return map_onto_(function_4, entries_(parts_2, ('Nil', )), found_3)

def add_taken_(found_0, f_1):
    if f_1[0] == 'OfLink':
        _, __2 = f_1
        return found_0
    elif f_1[0] == 'OfSite':
        _, s_3 = f_1
        return ('Cons', s_3, found_0)
    else:
        _, r_4 = f_1
        _, __6, __7, risk_sites_8 = r_4
        value_5 = risk_sites_8
        return rev_append_(value_5, found_0)

def excuses_(p_0, shown0_1, failed_2):
    subject_3 = (how_many_(failed_2) <= shown0_1)
    if subject_3:
        _, __5, __6, __7, __8, __9, __10, __11, where_possible_12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22 = p_0
        subject_4 = where_possible_12
        if subject_4:
            return True
        else:
            _, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, __38, except_unavoidable_39, __40, __41 = p_0
            subject_23 = except_unavoidable_39
            if subject_23:
                return is_empty_(failed_2)
            else:
                return False
    else:
        return False

def split_part_(p_0, c_1, around_2, supplied_3, shown0_4, parts_5, from_6, onto_7, f_8):
    _, __11, causes_12 = f_8
    value_10 = causes_12
    failed_9 = failures_of_(c_1, value_10)
    subject_15 = excuses_(p_0, shown0_4, failed_9)
    if subject_15:
        _, enclosed_17, __18 = f_8
        value_16 = enclosed_17
        subject_14 = is_sealed_(c_1, failed_9, grow_(around_2, nowhere_, value_16))
    else:
        subject_14 = False
    if subject_14:
        subject_19 = negb_(supplied_3)
        if subject_19:
            subject_13 = True
        else:
            _, enclosed_21, __22 = f_8
            value_20 = enclosed_21
            subject_13 = holds_no_source_(c_1, value_20)
    else:
        subject_13 = False
    if subject_13:
        old_23 = get_(no_part_, parts_5, from_6)
        def function_25(set_26, s_27):
            subject_28 = spares_site_(c_1, failed_9, s_27)
            if subject_28:
                return mark_(set_26, s_27, False)
            else:
                return set_26
        _, enclosed_30, __31 = f_8
        value_29 = enclosed_30
        _, __33, present_34 = old_23
        value_32 = present_34
        left_24 = fold_left_(function_25, value_29, value_32)
        _, enrolled_37, __38 = old_23
        value_36 = enrolled_37
        rest_35 = put_(no_part_, parts_5, from_6, ('Part', value_36, left_24))
        _, __41, present_42 = old_23
        value_40 = present_42
        _, enclosed_44, __45 = f_8
        value_43 = enclosed_44
        moved_39 = select_(partial(member_, value_40), fold_left_(add_taken_, failed_9, value_43), ('Nil', ))
        if supplied_3:
            return rest_35
        else:
            return change_(no_part_, partial(enrol_, moved_39), rest_35, onto_7)
    else:
        return parts_5

def run_stages_(p_0, c_1, around_2, supplied_3, k_4, shown0_5, parts_6, stages_7, found_8):
    while True:
        if stages_7[0] == 'Nil':
            subject_9 = (k_4 <= shown0_5)
            if subject_9:
                return found_8
            else:
                return owe_(supplied_3, k_4, parts_6, found_8)
        else:
            _, s_10, later_11 = stages_7
            if s_10[0] == 'Split':
                _, from_12, onto_13, f_14 = s_10
                parts_6, stages_7 = split_part_(p_0, c_1, around_2, supplied_3, shown0_5, parts_6, from_12, onto_13, f_14), later_11
            else:
                _, j_15 = s_10
                shown0_5, stages_7, found_8 = j_15, later_11, owe_(supplied_3, j_15, parts_6, found_8)

def add_duties_(p_0, c_1, around_2, supplied_3, k_4, ss_5, stages_6, found_7):
    return run_stages_(p_0, c_1, around_2, supplied_3, k_4, 0, ('Twig', 1, enrol_(ss_5, no_part_)), stages_6, found_7)

def check_required_(p_0, c_1, joined_2, fed_3, piece_4):
    def function_7(l_8):
        _, __10, one_11, __12, __13, __14 = l_8
        value_9 = one_11
        _, __16, __17, other_18, __19, __20 = l_8
        value_15 = other_18
        return (label_(piece_4, value_9) == label_(piece_4, value_15))
    _, __22, links_23, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, __38, __39 = p_0
    value_21 = links_23
    subject_6 = all_(function_7, value_21)
    if subject_6:
        def function_40(s_41):
            _, __43, __44, __45, source_set_46, __47, __48, __49, __50, __51 = c_1
            value_42 = source_set_46
            return member_(value_42, label_(piece_4, s_41))
        _, __53, __54, __55, __56, __57, __58, __59, __60, __61, __62, __63, __64, __65, sources_66, __67, __68, __69, __70 = p_0
        value_52 = sources_66
        subject_5 = all_(function_40, value_52)
    else:
        subject_5 = False
    if subject_5:
        def function_71(s_72):
            own_73 = label_(piece_4, s_72)
            _, __76, __77, __78, source_set_79, __80, __81, __82, __83, __84 = c_1
            value_75 = source_set_79
            subject_74 = member_(value_75, own_73)
            if subject_74:
                return leads_to_(joined_2, fed_3, s_72)
            else:
                return same_(joined_2, s_72, own_73)
        return all_(function_71, required_sites_(p_0))
    else:
        return False

def has_one_each_(joined_0, fed_1, d_2):
    _, to_sources_4, __5, __6 = d_2
    subject_3 = to_sources_4
    if subject_3:
        _, __8, __9, owed_to_10 = d_2
        value_7 = owed_to_10
        return all_(partial(leads_to_, joined_0, fed_1), value_7)
    else:
        _, __12, __13, owed_to_14 = d_2
        value_11 = owed_to_14
        _, __16, __17, owed_to_18 = d_2
        value_15 = owed_to_18
        return all_(partial(same_, joined_0, hd_(1, value_11)), value_15)

def has_many_each_(p_0, levels_1, d_2):
    _, __4, __5, owed_to_6 = d_2
    ss_3 = owed_to_6
    _, to_sources_8, __9, __10 = d_2
    subject_7 = to_sources_8
    if subject_7:
        def function_11(s_12):
            _, __14, owed_15, __16 = d_2
            value_13 = owed_15
            return has_level_(levels_1, value_13, ('Supplied', s_12))
        return all_(function_11, ss_3)
    else:
        def function_18(a_19):
            def function_20(s_21):
                subject_22 = (a_19 == s_21)
                if subject_22:
                    return True
                else:
                    _, __24, owed_25, __26 = d_2
                    value_23 = owed_25
                    return has_level_(levels_1, value_23, ('Between', a_19, s_21))
            return all_(function_20, ss_3)
        is_anchor_17 = function_18
        _, __30, __31, __32, __33, __34, __35, __36, __37, __38, __39, risks_40, __41, __42, __43, __44, __45, __46, __47 = p_0
        value_29 = risks_40
        subject_28 = is_empty_(value_29)
        if subject_28:
            _, __51, __52, survive_53, __54, __55, __56, __57, __58, __59, __60, __61, __62, __63, __64, __65, __66, __67, __68 = p_0
            value_50 = survive_53
            subject_49 = is_site_failure_(value_50)
            if subject_49:
                _, __69, owed_70, __71 = d_2
                value_48 = owed_70
            else:
                value_48 = 1
            subject_27 = (value_48 <= how_many_(once_(select_(is_anchor_17, ss_3, ('Nil', )))))
        else:
            subject_27 = False
        if subject_27:
            return True
        else:
            return all_(is_anchor_17, ss_3)

def duties_of_(p_0, c_1, h_2):
    _, __5, links_6, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22 = p_0
    value_4 = links_6
    around_3 = incidence_(value_4)
    def function_24(e_25):
        _, x_28, __29 = e_25
        subject_27 = x_28
        _, x_30, __31 = subject_27
        value_26 = x_30
        _, x_34, __35 = e_25
        subject_33 = x_34
        _, __36, y_37 = subject_33
        value_32 = y_37
        return pair_key_(value_26, value_32)
    def function_38(p0_39):
        _, __40, y_41 = p0_39
        return y_41
    _, __43, __44, __45, pair_stages_46, __47, __48 = h_2
    value_42 = pair_stages_46
    of_pair_23 = tabulate_(('Nil', ), function_24, function_38, value_42)
    def function_49(found_50, e_51):
        _, __53, __54, amount_55 = e_51
        value_52 = amount_55
        _, source_57, __58, __59 = e_51
        value_56 = source_57
        _, __61, target_62, __63 = e_51
        value_60 = target_62
        _, source_65, __66, __67 = e_51
        value_64 = source_65
        _, __69, target_70, __71 = e_51
        value_68 = target_70
        return add_duties_(p_0, c_1, around_3, False, value_52, ('Cons', value_56, ('Cons', value_60, ('Nil', ))), get_(('Nil', ), of_pair_23, pair_key_(value_64, value_68)), found_50)
    _, __73, __74, __75, __76, __77, __78, pairs_79, __80, __81, __82, __83, __84, __85, __86, __87, __88, __89, __90 = p_0
    value_72 = pairs_79
    _, __92, __93, __94, __95, __96, paths_97, __98, __99, __100, __101, __102, __103, __104, __105, __106, __107, __108, __109 = p_0
    value_91 = paths_97
    _, __111, critical_stages_112, __113, __114, __115, __116 = h_2
    value_110 = critical_stages_112
    _, __118, __119, __120, __121, __122, paths_123, __124, __125, __126, __127, __128, __129, __130, __131, __132, __133, __134, __135 = p_0
    value_117 = paths_123
    _, __137, __138, __139, __140, __141, __142, __143, __144, __145, __146, __147, __148, __149, __150, supply_151, __152, __153, __154 = p_0
    value_136 = supply_151
    _, __156, __157, supply_stages_158, __159, __160, __161 = h_2
    value_155 = supply_stages_158
    return fold_left_(function_49, value_72, add_duties_(p_0, c_1, around_3, False, value_91, critical_sites_(p_0), value_110, add_duties_(p_0, c_1, around_3, True, value_117, value_136, value_155, ('Nil', ))))

def needing_two_(supplied_0, duties_1):
    def function_2(d_3):
        _, __4, __5, owed_to_6 = d_3
        return owed_to_6
    def function_7(d_8):
        _, __12, owed_13, __14 = d_8
        value_11 = owed_13
        subject_10 = (value_11 == (2 * 1))
        if subject_10:
            _, to_sources_16, __17, __18 = d_8
            value_15 = to_sources_16
            subject_9 = eqb_(value_15, supplied_0)
        else:
            subject_9 = False
        if subject_9:
            _, __20, __21, owed_to_22 = d_8
            value_19 = owed_to_22
            return negb_(is_empty_(value_19))
        else:
            return False
    return map_onto_(function_2, select_(function_7, duties_1, ('Nil', )), ('Nil', ))

def check_protection_(p_0, c_1, design_2, h_3):
    joined_4 = joined_by_(design_2)
    _, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, sources_20, __21, __22, __23, __24 = p_0
    value_6 = sources_20
    fed_5 = classes_of_(joined_4, value_6)
    duties_25 = duties_of_(p_0, c_1, h_3)
    _, __28, __29, survive_30, __31, __32, __33, __34, __35, __36, __37, __38, __39, __40, __41, __42, __43, __44, __45 = p_0
    value_27 = survive_30
    _, __47, __48, __49, __50, excusable_51, __52 = h_3
    value_46 = excusable_51
    excused_26 = set_of_(map_onto_(partial(code_, value_27), failures_of_(c_1, value_46), ('Nil', )))
    def function_54(l_55):
        _, name_56, __57, __58, __59, __60 = l_55
        return name_56
    _, __62, __63, __64, __65, __66, design_ways_67 = h_3
    value_61 = design_ways_67
    levels_53 = levels_of_(c_1, index_(function_54, design_2), value_61)
    _, network_pieces_72, __73, __74, __75, __76, __77 = h_3
    value_71 = network_pieces_72
    subject_70 = check_required_(p_0, c_1, joined_4, fed_5, labelling_(value_71))
    if subject_70:
        def function_78(d_79):
            subject_80 = has_one_each_(joined_4, fed_5, d_79)
            if subject_80:
                _, __83, owed_84, __85 = d_79
                value_82 = owed_84
                subject_81 = (value_82 <= (2 * 1))
                if subject_81:
                    return True
                else:
                    return has_many_each_(p_0, levels_53, d_79)
            else:
                return False
        subject_69 = all_(function_78, duties_25)
    else:
        subject_69 = False
    if subject_69:
        subject_68 = check_single_(p_0, c_1, design_2, excused_26, False, needing_two_(False, duties_25))
    else:
        subject_68 = False
    if subject_68:
        return check_single_(p_0, c_1, design_2, excused_26, True, needing_two_(True, duties_25))
    else:
        return False

def with_ties_(p_0, c_1, h_2):
    _, __6, __7, __8, tied_cycles_9 = h_2
    subject_5 = tied_cycles_9
    _, zones_10, __11, __12, __13 = subject_5
    value_4 = zones_10
    subject_3 = is_empty_(value_4)
    if subject_3:
        return ('Nil', )
    else:
        def function_14(l_15):
            _, __18, __19, __20, source_set_21, __22, __23, __24, __25, __26 = c_1
            value_17 = source_set_21
            _, __28, one_29, __30, __31, __32 = l_15
            value_27 = one_29
            subject_16 = member_(value_17, value_27)
            if subject_16:
                _, __34, __35, __36, source_set_37, __38, __39, __40, __41, __42 = c_1
                value_33 = source_set_37
                _, __44, __45, other_46, __47, __48 = l_15
                value_43 = other_46
                return member_(value_33, value_43)
            else:
                return False
        _, __50, __51, ties_52, __53 = h_2
        value_49 = ties_52
        _, __55, links_56, __57, __58, __59, __60, __61, __62, __63, __64, __65, __66, __67, __68, __69, __70, __71, __72 = p_0
        value_54 = links_56
        return select_(function_14, value_49, value_54)

def outlook_of_(p_0, c_1, h_2):
    _, __5, __6, survive_7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22 = p_0
    value_4 = survive_7
    _, __24, links_25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, __38, __39, __40, __41 = p_0
    value_23 = links_25
    _, __43, cycles_44, __45, __46 = h_2
    value_42 = cycles_44
    alone_3 = show_(value_4, value_23, value_42)
    _, __48, __49, __50, __51, __52, __53, __54, link_named_55, __56 = c_1
    value_47 = link_named_55
    _, network_ways_58, __59, __60, __61 = h_2
    value_57 = network_ways_58
    _, __63, __64, survive_65, __66, __67, __68, __69, __70, __71, __72, __73, __74, __75, __76, __77, __78, __79, __80 = p_0
    value_62 = survive_65
    _, __82, __83, __84, tied_cycles_85 = h_2
    value_81 = tied_cycles_85
    _, __87, pieces_88, __89, __90, __91, __92 = alone_3
    value_86 = pieces_88
    _, __94, __95, __96, __97, __98, __99, __100, __101, __102, __103, __104, __105, __106, sources_107, __108, __109, __110, __111 = p_0
    value_93 = sources_107
    return ('Outlook', levels_of_(c_1, value_47, value_57), alone_3, show_(value_62, with_ties_(p_0, c_1, h_2), value_81), classes_of_(value_86, value_93))

def network_survives_(c_0, o_1, n_2, failed_3, names_4):
    subject_5 = is_empty_(failed_3)
    if subject_5:
        if n_2[0] == 'Between':
            _, u_6, v_7 = n_2
            _, __10, alone_11, __12, __13 = o_1
            subject_9 = alone_11
            _, __14, pieces_15, __16, __17, __18, __19 = subject_9
            value_8 = pieces_15
            return same_(value_8, u_6, v_7)
        else:
            _, u_20 = n_2
            _, __23, alone_24, __25, __26 = o_1
            subject_22 = alone_24
            _, __27, pieces_28, __29, __30, __31, __32 = subject_22
            value_21 = pieces_28
            _, __34, __35, __36, sourced_37 = o_1
            value_33 = sourced_37
            return leads_to_(value_21, value_33, u_20)
    else:
        _, __40, __41, __42, __43, __44, __45, __46, link_named_47, __48 = c_0
        value_39 = link_named_47
        walk_38 = looked_up_(value_39, names_4)
        subject_49 = arrives_(c_0, n_2, walk_38)
        if subject_49:
            return all_(partial(is_spared_, c_0, failed_3), walk_38)
        else:
            return False

def is_no_bridge_(m_0, o_1, n_2, l_3):
    if n_2[0] == 'Between':
        _, __5, __6 = n_2
        _, __7, alone_8, __9, __10 = o_1
        value_4 = alone_8
    else:
        _, __11 = n_2
        _, __12, __13, tied_14, __15 = o_1
        value_4 = tied_14
    _, __17, one_18, __19, __20, __21 = l_3
    value_16 = one_18
    _, __23, __24, other_25, __26, __27 = l_3
    value_22 = other_25
    return shown_safe_(m_0, value_4, value_16, value_22)

def staked_sites_(p_0):
    def function_1(s_2):
        _, staked_3, __4 = s_2
        return staked_3
    _, __6, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, stakes_22, __23 = p_0
    value_5 = stakes_22
    return map_onto_(function_1, value_5, ('Nil', ))

def remaining_(p_0, given_up_1):
    gone_2 = set_of_(given_up_1)
    def function_3(s_4):
        return negb_(member_(gone_2, s_4))
    _, __6, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, supply_20, __21, __22, __23 = p_0
    value_5 = supply_20
    return supplying_(p_0, rev_append_(select_(function_3, value_5, ('Nil', )), ('Nil', )))

def firm_(p_0):
    return remaining_(p_0, staked_sites_(p_0))

def rootless_regions_(roots_0, gs_1):
    def function_2(t_3, g_4):
        _, region_number_6, __7, __8 = g_4
        value_5 = region_number_6
        _, __12, base_13, __14 = g_4
        value_11 = base_13
        subject_10 = get_(True, t_3, value_11)
        if subject_10:
            def function_15(s_16):
                return negb_(member_(roots_0, s_16))
            _, __18, __19, added_20 = g_4
            value_17 = added_20
            value_9 = all_(function_15, value_17)
        else:
            value_9 = False
        return put_(True, t_3, value_5, value_9)
    return fold_left_(function_2, gs_1, ('Tip', ))

def frame_of_(p_0, c_1, r_2, w_3):
    _, __6, whole_prospects_7, __8, __9, __10, __11 = w_3
    value_5 = whole_prospects_7
    o_4 = outlook_of_(p_0, c_1, value_5)
    _, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24, __25, __26, __27, __28, __29, __30, stakes_31, __32 = p_0
    value_14 = stakes_31
    subject_13 = is_empty_(value_14)
    if subject_13:
        _, required_set_33, __34, __35 = r_2
        always_12 = required_set_33
    else:
        always_12 = set_of_(required_sites_(firm_(p_0)))
    _, more_roots_38, __39, __40, __41, __42, __43 = w_3
    value_37 = more_roots_38
    _, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54, __55, __56, __57, sources_58, __59, __60, __61, __62 = p_0
    value_44 = sources_58
    roots_36 = select_(partial(member_, always_12), value_37, value_44)
    root_set_63 = set_of_(roots_36)
    _, __66, alone_67, __68, __69 = o_4
    subject_65 = alone_67
    _, __70, pieces_71, __72, __73, __74, __75 = subject_65
    value_64 = pieces_71
    _, __77, links_78, __79, __80, __81, __82, __83, __84, __85, __86, __87, __88, __89, __90, __91, __92, __93, __94 = p_0
    value_76 = links_78
    _, __96, __97, whole_growths_98, __99, __100, __101 = w_3
    value_95 = whole_growths_98
    _, __103, __104, whole_growths_105, __106, __107, __108 = w_3
    value_102 = whole_growths_105
    return ('Frame', c_1, r_2, set_of_(staked_sites_(p_0)), always_12, o_4, roots_36, root_set_63, classes_of_(value_64, roots_36), regions_of_(incidence_(value_76), value_95), rootless_regions_(root_set_63, value_102))

def towards_(inside_0, s_1, l_2):
    _, __5, one_6, __7, __8, __9 = l_2
    value_4 = one_6
    subject_3 = eqb_(inside_0(value_4), inside_0(s_1))
    if subject_3:
        return back_variable_(l_2)
    else:
        return forth_variable_(l_2)

def unless_given_up_(s_0, r_1):
    _, __3, at_least_4 = r_1
    value_2 = at_least_4
    _, coefficients_6, __7 = r_1
    value_5 = coefficients_6
    _, __9, at_least_10 = r_1
    value_8 = at_least_10
    return ('Row', ('Cons', ('Pair', site_variable_(s_0), value_2), value_5), value_8)

def rise_(height_0, l_1):
    _, __3, one_4, __5, __6, __7 = l_1
    value_2 = one_4
    _, __9, __10, other_11, __12, __13 = l_1
    value_8 = other_11
    _, __15, one_16, __17, __18, __19 = l_1
    value_14 = one_16
    _, __21, __22, other_23, __24, __25 = l_1
    value_20 = other_23
    return ((height_0(value_2) + height_0(value_8)) - ((2 * 1) * min(height_0(value_14), height_0(value_20))))

def uphill_(height_0, l_1):
    _, __4, one_5, __6, __7, __8 = l_1
    value_3 = one_5
    _, __10, __11, other_12, __13, __14 = l_1
    value_9 = other_12
    subject_2 = (height_0(value_3) < height_0(value_9))
    if subject_2:
        return forth_variable_(l_1)
    else:
        return back_variable_(l_1)

def spent_row_(p_0, variables_1):
    _, __3, __4, __5, __6, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, budget_20 = p_0
    subject_2 = budget_20
    if subject_2[0] == 'Some':
        _, most0_21 = subject_2
        listed_22 = set_of_(variables_1)
        def function_24(term_25):
            _, x_27, __28 = term_25
            value_26 = x_27
            return member_(listed_22, value_26)
        _, __30, links_31, __32, __33, __34, __35, __36, __37, __38, __39, __40, __41, __42, __43, __44, __45, __46, __47 = p_0
        value_29 = links_31
        paid_23 = select_(function_24, prices_(value_29), ('Nil', ))
        def function_48(p0_49):
            _, x_50, __51 = p0_49
            return x_50
        def function_52(term_53):
            _, __55, y_56 = term_53
            value_54 = y_56
            return (0 - value_54)
        return ('Row', add_terms_(function_48, function_52, paid_23, ('Nil', )), opp_(most0_21))
    else:
        return nothing_

def whole_costs_(p_0):
    _, __3, __4, __5, __6, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, budget_20 = p_0
    subject_2 = budget_20
    if subject_2[0] == 'Some':
        _, __21 = subject_2
        paid_1 = ('Nil', )
    else:
        _, __23, links_24, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, __38, __39, __40 = p_0
        value_22 = links_24
        paid_1 = prices_(value_22)
    def function_41(s_42):
        _, staked_44, __45 = s_42
        value_43 = staked_44
        return site_variable_(value_43)
    def function_46(s_47):
        _, __48, worth_49 = s_47
        return worth_49
    _, __51, __52, __53, __54, __55, __56, __57, __58, __59, __60, __61, __62, __63, __64, __65, __66, stakes_67, __68 = p_0
    value_50 = stakes_67
    return add_terms_(function_41, function_46, value_50, paid_1)

def far_from_(fr_0, number_1, s_2, roots_3):
    _, __7, __8, __9, __10, __11, __12, __13, __14, whole_regions_15, __16 = fr_0
    value_6 = whole_regions_15
    subject_5 = get_(nowhere_, value_6, number_1)
    _, inside_17, __18, __19 = subject_5
    set_4 = inside_17
    own_20 = member_(set_4, s_2)
    if own_20:
        _, __23, __24, __25, __26, __27, __28, __29, __30, __31, rootless_32 = fr_0
        value_22 = rootless_32
        subject_21 = get_(True, value_22, number_1)
    else:
        subject_21 = False
    if subject_21:
        return True
    else:
        def function_33(r_34):
            return xorb_(member_(set_4, r_34), own_20)
        return all_(function_33, roots_3)

def must_reach_(fr_0, s_1):
    _, __5, asked_6, __7, __8, __9, __10, __11, __12, __13, __14 = fr_0
    subject_4 = asked_6
    _, required_set_15, __16, __17 = subject_4
    value_3 = required_set_15
    subject_2 = member_(value_3, s_1)
    if subject_2:
        _, __21, __22, __23, __24, view_25, __26, __27, __28, __29, __30 = fr_0
        subject_20 = view_25
        _, __31, alone_32, __33, __34 = subject_20
        subject_19 = alone_32
        _, __35, pieces_36, __37, __38, __39, __40 = subject_19
        value_18 = pieces_36
        _, __42, __43, __44, __45, __46, __47, __48, rooted_49, __50, __51 = fr_0
        value_41 = rooted_49
        return leads_to_(value_18, value_41, s_1)
    else:
        return False

def reach_row_(fr_0, number_1, s_2):
    _, __5, __6, __7, __8, __9, __10, __11, __12, whole_regions_13, __14 = fr_0
    value_4 = whole_regions_13
    r_3 = get_(nowhere_, value_4, number_1)
    subject_16 = must_reach_(fr_0, s_2)
    if subject_16:
        _, __18, __19, __20, __21, __22, all_roots_23, __24, __25, __26, __27 = fr_0
        value_17 = all_roots_23
        subject_15 = far_from_(fr_0, number_1, s_2, value_17)
    else:
        subject_15 = False
    if subject_15:
        _, inside_29, __30, __31 = r_3
        value_28 = inside_29
        def function_32(__33):
            return (2 * 1)
        _, __35, __36, boundary_37 = r_3
        value_34 = boundary_37
        _, __39, __40, boundary_41 = r_3
        value_38 = boundary_41
        return ('Row', add_terms_(partial(towards_, partial(member_, value_28), s_2), function_32, value_34, ring_links_(value_38)), (2 * 1))
    else:
        return nothing_

def climb_row_(p_0, fr_1, s_2, heights_3):
    def function_5(p0_6):
        _, x_7, __8 = p0_6
        return x_7
    def function_9(e_10):
        _, __12, y_13 = e_10
        value_11 = y_13
        return value_11
    height_4 = partial(get_, 0, tabulate_(0, function_5, function_9, heights_3))
    subject_16 = must_reach_(fr_1, s_2)
    if subject_16:
        subject_15 = (0 <= height_4(s_2))
    else:
        subject_15 = False
    if subject_15:
        def function_17(r_18):
            return (height_4(r_18) == 0)
        _, __20, __21, __22, __23, __24, all_roots_25, __26, __27, __28, __29 = fr_1
        value_19 = all_roots_25
        subject_14 = all_(function_17, value_19)
    else:
        subject_14 = False
    if subject_14:
        def function_31(l_32):
            return (0 < rise_(height_4, l_32))
        _, __34, links_35, __36, __37, __38, __39, __40, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51 = p_0
        value_33 = links_35
        sloping_30 = select_(function_31, value_33, ('Nil', ))
        def function_52(l_53):
            return ((2 * 1) * rise_(height_4, l_53))
        return ('Row', add_terms_(partial(uphill_, height_4), function_52, sloping_30, add_terms_(ring_variable_, partial(rise_, height_4), sloping_30, ('Nil', ))), ((2 * 1) * height_4(s_2)))
    else:
        return nothing_

def is_cut_(p_0, fr_1, number_2, n_3):
    if n_3[0] == 'Between':
        _, u_4, v_5 = n_3
        _, __10, __11, __12, __13, __14, __15, __16, __17, whole_regions_18, __19 = fr_1
        value_9 = whole_regions_18
        subject_8 = get_(nowhere_, value_9, number_2)
        _, inside_20, __21, __22 = subject_8
        value_7 = inside_20
        side_6 = partial(member_, value_7)
        return xorb_(side_6(u_4), side_6(v_5))
    else:
        _, u_23 = n_3
        _, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, sources_38, __39, __40, __41, __42 = p_0
        value_24 = sources_38
        return far_from_(fr_1, number_2, u_23, value_24)

def must_survive_(p_0, fr_1, n_2, k_3, failed_4, walk_5):
    _, tables_7, __8, __9, __10, __11, __12, __13, __14, __15, __16 = fr_1
    c_6 = tables_7
    _, __21, asked_22, __23, __24, __25, __26, __27, __28, __29, __30 = fr_1
    value_20 = asked_22
    _, __32, __33, __34, __35, supply_set_36, __37, __38, __39, __40 = c_6
    value_31 = supply_set_36
    subject_19 = is_asked_(p_0, value_20, value_31, n_2, k_3)
    if subject_19:
        subject_18 = all_(partial(spares_site_, c_6, failed_4), ends_(n_2))
    else:
        subject_18 = False
    if subject_18:
        _, __43, __44, __45, __46, __47, __48, __49, where_possible_50, __51, __52, __53, __54, __55, __56, __57, __58, __59, __60 = p_0
        value_42 = where_possible_50
        subject_41 = negb_(value_42)
        if subject_41:
            subject_17 = True
        else:
            _, __63, __64, __65, __66, view_67, __68, __69, __70, __71, __72 = fr_1
            subject_62 = view_67
            _, network_levels_73, __74, __75, __76 = subject_62
            value_61 = network_levels_73
            subject_17 = has_level_(value_61, k_3, n_2)
    else:
        subject_17 = False
    if subject_17:
        _, __79, __80, __81, __82, __83, __84, __85, __86, __87, __88, __89, __90, __91, __92, __93, except_unavoidable_94, __95, __96 = p_0
        value_78 = except_unavoidable_94
        subject_77 = negb_(value_78)
        if subject_77:
            return True
        else:
            subject_97 = (k_3 <= (2 * 1))
            if subject_97:
                _, __99, __100, __101, __102, view_103, __104, __105, __106, __107, __108 = fr_1
                value_98 = view_103
                return network_survives_(c_6, value_98, n_2, failed_4, walk_5)
            else:
                return False
    else:
        return False

def is_sturdy_(p_0, fr_1, n_2, k_3, l_4):
    subject_6 = (k_3 <= 1)
    if subject_6:
        subject_5 = True
    else:
        _, tables_8, __9, __10, __11, __12, __13, __14, __15, __16, __17 = fr_1
        value_7 = tables_8
        subject_5 = is_safe_(value_7, l_4)
    if subject_5:
        return True
    else:
        _, __19, __20, __21, __22, __23, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33, except_unavoidable_34, __35, __36 = p_0
        subject_18 = except_unavoidable_34
        if subject_18:
            _, __38, __39, survive_40, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54, __55 = p_0
            value_37 = survive_40
            _, __57, __58, __59, __60, view_61, __62, __63, __64, __65, __66 = fr_1
            value_56 = view_61
            return negb_(is_no_bridge_(value_37, value_56, n_2, l_4))
        else:
            return False

def leads_to_root_(fr_0, n_1):
    if n_1[0] == 'Between':
        _, __2, v_3 = n_1
        _, __5, __6, __7, __8, __9, __10, root_set_11, __12, __13, __14 = fr_0
        value_4 = root_set_11
        return member_(value_4, v_3)
    else:
        _, __15 = n_1
        return True

def spared_row_(p_0, fr_1, number_2, n_3, k_4, failed_5, walk_6):
    _, __9, __10, __11, __12, __13, __14, __15, __16, whole_regions_17, __18 = fr_1
    value_8 = whole_regions_17
    r_7 = get_(nowhere_, value_8, number_2)
    left_19 = (k_4 - how_many_(failed_5))
    subject_22 = (1 <= left_19)
    if subject_22:
        subject_21 = is_cut_(p_0, fr_1, number_2, n_3)
    else:
        subject_21 = False
    if subject_21:
        subject_20 = must_survive_(p_0, fr_1, n_3, k_4, failed_5, walk_6)
    else:
        subject_20 = False
    if subject_20:
        _, tables_25, __26, __27, __28, __29, __30, __31, __32, __33, __34 = fr_1
        value_24 = tables_25
        _, __36, __37, boundary_38 = r_7
        value_35 = boundary_38
        spared_23 = select_(partial(is_spared_, value_24, failed_5), value_35, ('Nil', ))
        sturdy_39 = select_(partial(is_sturdy_, p_0, fr_1, n_3, k_4), spared_23, ('Nil', ))
        _, inside_42, __43, __44 = r_7
        value_41 = inside_42
        side_40 = partial(member_, value_41)
        subject_46 = leads_to_root_(fr_1, n_3)
        if subject_46:
            two_way_45 = ('Nil', )
        else:
            two_way_45 = sturdy_39
        def function_47(__48):
            return left_19
        def function_49(__50):
            return left_19
        def function_51(__52):
            return (left_19 - 1)
        return ('Row', add_terms_(partial(leaving_, side_40(origin_(n_3)), side_40), function_47, two_way_45, add_terms_(partial(towards_, side_40, origin_(n_3)), function_49, sturdy_39, add_terms_(ring_variable_, function_51, sturdy_39, ring_links_(spared_23)))), left_19)
    else:
        return nothing_

def waivable_(fr_0, s_1, r_2):
    _, __5, __6, at_stake_7, __8, __9, __10, __11, __12, __13, __14 = fr_0
    value_4 = at_stake_7
    subject_3 = member_(value_4, s_1)
    if subject_3:
        return unless_given_up_(s_1, r_2)
    else:
        return r_2

def while_required_(fr_0, s_1, r_2):
    _, __5, __6, __7, firm_set_8, __9, __10, __11, __12, __13, __14 = fr_0
    value_4 = firm_set_8
    subject_3 = member_(value_4, s_1)
    if subject_3:
        return r_2
    else:
        return waivable_(fr_0, s_1, r_2)

def whole_row_(p_0, fr_1, earlier_2, r_3):
    if r_3[0] == 'AtMostOne':
        _, variable_4 = r_3
        return ('Row', ('Cons', ('Pair', variable_4, (-1)), ('Nil', )), (-1))
    elif r_3[0] == 'Reached':
        _, number_5, s_6 = r_3
        return while_required_(fr_1, s_6, reach_row_(fr_1, number_5, s_6))
    elif r_3[0] == 'Climbed':
        _, s_7, heights_8 = r_3
        return while_required_(fr_1, s_7, climb_row_(p_0, fr_1, s_7, heights_8))
    elif r_3[0] == 'Spared':
        _, number_9, n_10, k_11, named_12, walk_13 = r_3
        _, tables_16, __17, __18, __19, __20, __21, __22, __23, __24, __25 = fr_1
        value_15 = tables_16
        plain_14 = spared_row_(p_0, fr_1, number_9, n_10, k_11, failures_of_(value_15, named_12), walk_13)
        if n_10[0] == 'Between':
            _, __26, __27 = n_10
            return plain_14
        else:
            _, u_28 = n_10
            return waivable_(fr_1, u_28, plain_14)
    elif r_3[0] == 'Spent':
        _, variables_29 = r_3
        return spent_row_(p_0, variables_29)
    else:
        _, terms_30, divisor_31 = r_3
        return rounded_(earlier_2, terms_30, divisor_31)

def check_whole_(p_0, c_1, r_2, w_3, bound_4):
    fr_5 = frame_of_(p_0, c_1, r_2, w_3)
    def function_7(rows_8, rule0_9):
        _, x_11, __12 = rule0_9
        value_10 = x_11
        _, __14, y_15 = rule0_9
        value_13 = y_15
        return put_(nothing_, rows_8, value_10, whole_row_(p_0, fr_5, rows_8, value_13))
    _, __17, __18, __19, whole_rules_20, __21, __22 = w_3
    value_16 = whole_rules_20
    rows_6 = fold_left_(function_7, value_16, ('Tip', ))
    def function_24(p0_25):
        _, x_26, __27 = p0_25
        return x_26
    def function_28(term_29):
        _, __31, y_32 = term_29
        value_30 = y_32
        _, __34, __35, __36, __37, __38, whole_step_39 = w_3
        value_33 = whole_step_39
        return (value_30 // value_33)
    steps_23 = add_terms_(function_24, function_28, whole_costs_(p_0), ('Nil', ))
    def function_40(__41):
        return 1
    _, __43, __44, __45, __46, __47, whole_step_48 = w_3
    value_42 = whole_step_48
    _, __50, __51, __52, __53, whole_nodes_54, __55 = w_3
    value_49 = whole_nodes_54
    return proves_(function_40, ('Objective', steps_23, nothing_), rows_6, round_up_(bound_4, value_42), value_49)

def check_names_(p_0):
    def function_3(l_4):
        _, name_5, __6, __7, __8, __9 = l_4
        return name_5
    _, __11, links_12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24, __25, __26, __27, __28 = p_0
    value_10 = links_12
    subject_2 = rising_(function_3, value_10)
    if subject_2:
        def function_29(l_30):
            _, __32, __33, __34, price_35, __36 = l_30
            value_31 = price_35
            return (0 <= value_31)
        _, __38, links_39, __40, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54, __55 = p_0
        value_37 = links_39
        subject_1 = all_(function_29, value_37)
    else:
        subject_1 = False
    if subject_1:
        def function_56(r_57):
            _, risk_name_58, __59, __60 = r_57
            return risk_name_58
        _, __62, __63, __64, __65, __66, __67, __68, __69, __70, __71, risks_72, __73, __74, __75, __76, __77, __78, __79 = p_0
        value_61 = risks_72
        return rising_(function_56, value_61)
    else:
        return False

def check_ratio_(total0_0, bound_1, r_2):
    _, numerator_5, __6 = r_2
    value_4 = numerator_5
    subject_3 = (0 <= value_4)
    if subject_3:
        _, __8, denominator_9 = r_2
        value_7 = denominator_9
        _, numerator_11, __12 = r_2
        value_10 = numerator_11
        return ((value_7 * total0_0) <= (value_10 * bound_1))
    else:
        return False

def pick_(ls_0, names_1, found_2):
    while True:
        if ls_0[0] == 'Nil':
            subject_3 = is_empty_(names_1)
            if subject_3:
                return ('Some', found_2)
            else:
                return ('None', )
        else:
            _, l_4, rest_5 = ls_0
            if names_1[0] == 'Nil':
                _, __7, __8, __9, __10, existing_11 = l_4
                subject_6 = existing_11
                if subject_6:
                    return ('None', )
                else:
                    ls_0 = rest_5
            else:
                _, n_12, later_13 = names_1
                _, name_16, __17, __18, __19, __20 = l_4
                value_15 = name_16
                subject_14 = (n_12 == value_15)
                if subject_14:
                    ls_0, names_1, found_2 = rest_5, later_13, ('Cons', l_4, found_2)
                else:
                    _, __22, __23, __24, __25, existing_26 = l_4
                    subject_21 = existing_26
                    if subject_21:
                        return ('None', )
                    else:
                        ls_0 = rest_5

def only_cost_(p_0):
    _, __2, __3, __4, __5, __6, __7, __8, __9, __10, __11, __12, __13, __14, __15, __16, __17, stakes_18, __19 = p_0
    subject_1 = stakes_18
    if subject_1[0] == 'Nil':
        _, __21, __22, __23, __24, __25, __26, __27, __28, __29, __30, __31, __32, __33, __34, __35, __36, __37, budget_38 = p_0
        subject_20 = budget_38
        if subject_20[0] == 'Some':
            _, __39 = subject_20
            return False
        else:
            return True
    else:
        _, __40, __41 = subject_1
        return False

def check_design_(p_0, design_1, given_up_2, bound_3, h_4):
    _, __6, __7, survive_8, __9, __10, __11, __12, __13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23 = p_0
    m_5 = survive_8
    if h_4[0] == 'DesignHints':
        _, home_labels_24, top_labels_25, s_26, c_27, connecting_28, protecting_29, blocks_30, degrees_31, proof_32 = h_4
        r_33 = requirement_of_(p_0)
        d_34 = show_(m_5, design_1, s_26)
        _, __37, links_38, __39, __40, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54 = p_0
        value_36 = links_38
        f_35 = plant_(value_36, home_labels_24, top_labels_25)
        n_55 = needs_of_(p_0, r_33, f_35, d_34, connecting_28, protecting_29)
        subject_59 = only_cost_(p_0)
        if subject_59:
            subject_58 = is_plain_(p_0)
        else:
            subject_58 = False
        if subject_58:
            subject_57 = check_forest_(home_labels_24, f_35)
        else:
            subject_57 = False
        if subject_57:
            subject_56 = check_requirement_(p_0, r_33, f_35, d_34, c_27, design_1)
        else:
            subject_56 = False
        if subject_56:
            if proof_32[0] == 'Some':
                _, w_60 = proof_32
                return check_whole_(p_0, catalogue_of_(p_0), r_33, w_60, bound_3)
            else:
                def function_62(b_63):
                    _, __64, __65, __66, __67, block_bound_68, __69 = b_63
                    return block_bound_68
                subject_61 = (bound_3 <= total_(function_62, blocks_30))
                if subject_61:
                    return check_blocks_(m_5, f_35, n_55, blocks_30)
                else:
                    def function_71(d0_72):
                        _, __73, __74, amount_75 = d0_72
                        return amount_75
                    subject_70 = ((((2 * 1) * bound_3) - 1) <= total_(function_71, degrees_31))
                    if subject_70:
                        return check_degrees_(p_0, r_33, d_34, n_55, degrees_31)
                    else:
                        return False
        else:
            return False
    elif h_4[0] == 'WideHints':
        _, h0_76, proof_77 = h_4
        rest_78 = remaining_(p_0, given_up_2)
        c_79 = catalogue_of_(rest_78)
        subject_80 = check_protection_(rest_78, c_79, design_1, h0_76)
        if subject_80:
            if proof_77[0] == 'Some':
                _, w_81 = proof_77
                subject_83 = is_empty_(given_up_2)
                if subject_83:
                    whole_c_82 = c_79
                else:
                    whole_c_82 = catalogue_of_(p_0)
                return check_whole_(p_0, whole_c_82, requirement_of_(p_0), w_81, bound_3)
            else:
                return (bound_3 <= 0)
        else:
            return False
    else:
        return False

def check_objective_(p_0, given_up_1, paid_2, objective0_3):
    gone_4 = set_of_(given_up_1)
    def function_6(s_7):
        _, staked_10, __11 = s_7
        value_9 = staked_10
        subject_8 = member_(gone_4, value_9)
        if subject_8:
            _, __12, worth_13 = s_7
            return worth_13
        else:
            return 0
    _, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24, __25, __26, __27, __28, __29, __30, stakes_31, __32 = p_0
    value_14 = stakes_31
    lost_5 = total_(function_6, value_14)
    subject_34 = all_(partial(member_, set_of_(staked_sites_(p_0))), given_up_1)
    if subject_34:
        def function_35(s_36):
            _, __38, worth_39 = s_36
            value_37 = worth_39
            return (0 <= value_37)
        _, __41, __42, __43, __44, __45, __46, __47, __48, __49, __50, __51, __52, __53, __54, __55, __56, stakes_57, __58 = p_0
        value_40 = stakes_57
        subject_33 = all_(function_35, value_40)
    else:
        subject_33 = False
    if subject_33:
        _, __60, __61, __62, __63, __64, __65, __66, __67, __68, __69, __70, __71, __72, __73, __74, __75, __76, budget_77 = p_0
        subject_59 = budget_77
        if subject_59[0] == 'Some':
            _, most0_78 = subject_59
            subject_79 = (paid_2 <= most0_78)
            if subject_79:
                return (lost_5 == objective0_3)
            else:
                return False
        else:
            return ((paid_2 + lost_5) == objective0_3)
    else:
        return False

def check_(p_0, c_1, h_2):
    subject_3 = check_names_(p_0)
    if subject_3:
        if c_1[0] == 'Solved':
            _, names_4, given_up_5, paid_6, objective0_7, bound_8, ratios_9 = c_1
            _, __12, links_13, __14, __15, __16, __17, __18, __19, __20, __21, __22, __23, __24, __25, __26, __27, __28, __29 = p_0
            value_11 = links_13
            subject_10 = pick_(value_11, names_4, ('Nil', ))
            if subject_10[0] == 'Some':
                _, design_30 = subject_10
                def function_34(l_35):
                    _, __36, __37, __38, price_39, __40 = l_35
                    return price_39
                subject_33 = (total_(function_34, design_30) == paid_6)
                if subject_33:
                    subject_32 = check_objective_(p_0, given_up_5, paid_6, objective0_7)
                else:
                    subject_32 = False
                if subject_32:
                    subject_31 = all_(partial(check_ratio_, objective0_7, bound_8), ratios_9)
                else:
                    subject_31 = False
                if subject_31:
                    return check_design_(p_0, design_30, given_up_5, bound_8, h_2)
                else:
                    return False
            else:
                return False
        elif c_1[0] == 'Infeasible':
            if h_2[0] == 'ObstacleHints':
                _, n_41, f_42 = h_2
                return check_obstacle_(firm_(p_0), n_41, f_42)
            else:
                return False
        else:
            _, least_43 = c_1
            if h_2[0] == 'BudgetHints':
                _, w_44 = h_2
                rest_45 = firm_(p_0)
                _, __48, __49, __50, __51, __52, __53, __54, __55, __56, __57, __58, __59, __60, __61, __62, __63, __64, budget_65 = p_0
                subject_47 = budget_65
                if subject_47[0] == 'Some':
                    _, most0_66 = subject_47
                    subject_46 = (most0_66 < least_43)
                else:
                    subject_46 = False
                if subject_46:
                    return check_whole_(rest_45, catalogue_of_(rest_45), requirement_of_(rest_45), w_44, least_43)
                else:
                    return False
            else:
                return False
    else:
        return False
