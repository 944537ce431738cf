//! Headings decide the column and the unit.

use crate::support::*;

#[test]
fn a_curve_is_read_under_the_headings_that_catalogues_have() {
    let headings = [
        ("Q (m³/h)\tH (m)", 10.0, 30.0),
        ("Vazão [l/s]\tAltura manométrica total (m.c.a.)", 36.0, 30.0),
        ("Flow rate (US gpm)\tTotal head (ft)", 2.271_247, 9.144),
        ("Capacity, L/min\tTDH, ft", 0.6, 9.144),
        ("vazao_m3_h\taltura_m", 10.0, 30.0),
        ("Vazão em litros por segundo\tPressão (kgf/cm²)", 36.0, 300.0),
        ("Q\tHman\nm3/h\tmca", 10.0, 30.0),
        ("Vazão\tAltura\n\tmanométrica\n(m³/s)\t(bar)", 36_000.0, 305.915),
        ("m³/h\tmca", 10.0, 30.0),
        ("Q (m³/h)\tH (m)\nm³/h\tm", 10.0, 30.0),
        ("Vazão (em m³/h)\tAltura m\n\tm", 10.0, 30.0),
        ("Q (m³·h⁻¹)\tH Ø250 (m)", 10.0, 30.0),
    ];
    for (heading, flow, head) in headings {
        let table = read(PumpCurve, &format!("{heading}\n36\t30\n"));
        has(&table, "flow_l_s", &[flow]);
        has(&table, "head_m", &[head]);
    }
}

#[test]
fn columns_come_in_any_order_under_titles_and_over_notes() {
    let text = "Bomba fictícia 80-250\nRotação:\t1750\n\nN (cv)\tNPSHr (ft)\tRend. %\tH (m)\tQ (m³/h)\tRuído (dB)\n\
                10\t10\t50\t30\t36\t70\n20\t-\t60\t20\t72\t71\n\nFonte: catálogo\n";
    let table = read(PumpCurve, text);
    has(&table, "flow_l_s", &[10.0, 20.0]);
    has(&table, "shaft_kw", &[7.355, 14.71]);
    has(&table, "npsh_m", &[3.048, NONE]);
    has(&table, "efficiency", &[0.5, 0.6]);
    assert_eq!(table.unused, ["Ruído (dB)"]);
    assert!(["moved", "converted", "lines-left-out", "unused-columns"].iter().all(|code| codes(&table).contains(code)));
}

#[test]
fn a_table_laid_out_across_is_turned() {
    let texts = [
        "Curva\nVazão\tm³/h\t0\t36\t72\nAltura\tm\t32\t30\t24\n",
        "Q (m³/h) 0 36,0 72\nH (m) 32 30 24",
        "H (m);32;30;24\n\nQ (L/s);0;10;20",
        "0\t10\t20\n32\t30\t24",
    ];
    for text in texts {
        let table = read(PumpCurve, text);
        has(&table, "flow_l_s", &[0.0, 10.0, 20.0]);
        has(&table, "head_m", &[32.0, 30.0, 24.0]);
        assert!(codes(&table).contains(&"moved"), "{text}");
    }
    has(&read(Wells, "Estação;Centro;Norte\nDiâmetro (m);2;3\n"), "diameter_m", &[2.0, 3.0]);
    has(&read(Demand, "5\t6\t7\t8\t9\t4"), "flow_l_s", &[5.0, 6.0, 7.0, 8.0, 9.0, 4.0]);
    // Two rows of three columns are not taken for three rows of two.
    has(&read(PumpCurve, "10\t30\t50\n20\t24\t15"), "efficiency", &[0.5, 0.15]);
}

#[test]
fn a_heading_that_only_resembles_ours_is_unused_and_listed() {
    let wells = [
        "Partidas por dia",
        "Partidas (por dia)",
        "Diâmetro do rotor (mm)",
        "Volume útil (m³)",
        "Área da bacia (ha)",
        "Comprimento da rede (m)",
        "Altura total do poço (m)",
        "Rendimento do motor (%)",
        "Nome do operador",
    ];
    for heading in wells {
        let table = read(Wells, &format!("Estação;Diâmetro (m);{heading}\nCentro;2;48\n"));
        assert_eq!(table.unused, [heading]);
        has(&table, "diameter_m", &[2.0]);
        has(&table, "max_starts_per_hour", &[NONE]);
    }
    for heading in
        ["Altura manômetro (m)", "Diâmetro de sucção (mm)", "Sucção (pol)", "Potência (kVA)", "Velocidade (m/s)"]
    {
        let table = read(FieldSheet, &format!("Vazão (L/s);Recalque (mca);{heading}\n100;40;1,2\n"));
        assert_eq!(table.unused, [heading]);
        has(&table, "head_m", &[NONE]);
    }
    assert_eq!(read(PumpCurve, "Q (L/s);H (m);NPSH disponível (m)\n1;2;3").unused, ["NPSH disponível (m)"]);
    assert_eq!(read(Profile, "Distância (m);Cota do tubo (m);Cota do terreno (m)\n0;2;3").unused, ["Cota do tubo (m)"]);
}

#[test]
fn what_only_the_user_can_settle_is_a_question() {
    let questions = [
        (PumpCurve, "Q (L/s)\tQ (m³/h)\tH (m)\n10\t36\t30", "Q (m³/h)"),
        (PumpCurve, "Q (L/s)\tH Ø250 (m)\tH Ø230 (m)\n10\t36\t30", "H Ø230 (m)"),
        (PumpCurve, "Q (barris)\tH (m)\n10\t30", "barris"),
        (PumpCurve, "Q\tH\nbarris\tm\n10\t30", "barris"),
        (PumpCurve, "Vazão m3/semana\tH (m)\n10\t30", "m3/semana"),
        (PumpCurve, "Q (L/s)\tAltura de sucção (m)\n10\t3", "Head"),
        (PumpCurve, "Q (10³ L/h)\tH (m)\n10\t3", "10³ L/h"),
        (Profile, "Distância (m)\tCota (m)\nm\tmm\n10\t3", "Ground level"),
        (PumpCurve, "Menge\tHöhe\n10\t30", "Flow"),
        (Profile, "Estaca\tDistância (m)\tCota\n1\t20\t30", "Estaca"),
        (Profile, "Estaca\tCota\n0+00\t30\n1+35\t31", "20 m"),
        (Profile, "1\t0\t30\n2\t20\t31\n3\t40\t32", "Distance"),
        (Wells, "Estação;Diâmetro (m);Diâmetro (mm)\nA;2;150", "Diâmetro (mm)"),
        (FieldSheet, "Vazão (L/s);Recalque (arrobas)\n10;3", "arrobas"),
        (FieldSheet, "Vazão (L/s);Sucção (mca);Vácuo (mmHg)\n10;3;100", "Vácuo"),
    ];
    for (kind, text, named) in questions {
        let error = refusal(kind, text);
        assert_eq!(error.code(), "ambiguous", "{text}\n{error}");
        assert!(error.message("en").contains(named), "{error}");
    }
}

#[test]
fn a_field_sheet_takes_units_on_their_own_row_and_a_crews_words() {
    let text = "Ponto;Vazão;Vácuo;Recalque;Potência;FP;Rotação\n;m³/h;mmHg;kg;W;;rpm\n1;360;-100;4,5;55000;85;1770\n";
    let table = read(FieldSheet, text);
    for (key, value) in [
        ("flow_l_s", 100.0),
        ("suction_m", -1.359_51),
        ("discharge_m", 45.0),
        ("electric_kw", 55.0),
        ("power_factor", 0.85),
        ("speed_rpm", 1770.0),
    ] {
        has(&table, key, &[value]);
    }
    has(&read(FieldSheet, "Q l/s;Pressão de recalque (libras)\n1;100"), "discharge_m", &[70.307]);
}

#[test]
fn totals_notes_and_other_tables_are_left_out_and_said() {
    let text = "Estação;Diâmetro (m)\nCentro;2\nTotal Ville;3\nSem medidas;\nEstação;Diâmetro (m)\nSul;4\n\
                Média geral;3\nLevantamento de campo de 2024;\nFonte: cadastro;2024\n";
    let table = read(Wells, text);
    assert_eq!(names(&table), ["Centro", "Total Ville", "Sem medidas", "Sul"]);
    assert_eq!(codes(&table), ["summary-rows", "lines-left-out"]);
    assert!(table.warnings[1].message("en").contains("Line 8"));

    let two = read(PumpCurve, "Q (L/s);H (m)\n0;30\n10;20\n\nQ (m³/h);H (ft)\n0;90\n50;70\n");
    has(&two, "flow_l_s", &[0.0, 10.0]);
    assert_eq!(codes(&two), ["lines-left-out"]);
}

#[test]
fn a_demand_follows_its_hours() {
    let flows = [1.0, 2.0, 3.0, 4.0, 5.0, 7.0];
    let texts = [
        "Hora;Consumo (L/s)\n08:00;3\n12:00;4\n16:00;5\n20:00;7\n00:00;1\n04:00;2\n",
        "Hora;Consumo (L/s)\n0;1\n4;2\n8;3\n12;4\n16;5\n20;7\n24;1\n",
        "Intervalo;Consumo (L/s)\n0-4;1\n4-8;2\n8-12;3\n12-16;4\n16-20;5\n20-24;7\nTotal;22\n",
        "0\t1\n4\t2\n8\t3\n12\t4\n16\t5\n20\t7\n",
        "0h\t1\n4h\t2\n8h\t3\n12h\t4\n16h\t5\n20h\t7\n",
        "1\n2\n3\n4\n5\n7\n22\n",
    ];
    for text in texts {
        let table = read(Demand, text);
        has(&table, "flow_l_s", &flows);
        assert!(!table.warnings.is_empty() && !codes(&table).contains(&"uneven-times"), "{text}");
    }
    let half_a_day = read(Demand, "Hora;Consumo (L/s)\n0;1\n2;2\n4;3\n6;4\n8;5\n10;7\n");
    assert_eq!(codes(&half_a_day), ["uneven-times"]);
    has(&read(Demand, "Fim de semana (m³/h);Dia útil (m³/h)\n36;72"), "flow_l_s", &[20.0]);
}

#[test]
fn a_table_that_is_just_ours_has_nothing_to_say() {
    assert!(read(PumpCurve, "Vazão (L/s)\tAltura (m)\tη (%)\n0\t30\t-\n10\t25,5\t60\n").warnings.is_empty());
    assert_eq!(codes(&read(PumpCurve, "Vazão\tAltura\n0\t30\n")), ["unit-assumed"]);
}

#[test]
fn catalogues_and_surveys_are_read_in_their_own_layouts() {
    let catalogue = read(PumpCurve, "Altura Manométrica Total (m.c.a.)\n10\t12\t14\nVazão em m³/h\n36\t18\t*");
    has(&catalogue, "head_m", &[10.0, 12.0, 14.0]);
    has(&catalogue, "flow_l_s", &[10.0, 5.0, NONE]);
    let named = read(PumpCurve, "Curva em m³/h\nPonto\tQ\tH\nMínimo\t18\t30\nNominal\t36\t27\nMáximo\t72\t15");
    has(&named, "flow_l_s", &[5.0, 10.0, 20.0]);
    for heading in ["Fração", "+"] {
        has(&read(Profile, &format!("Estaca\t{heading}\tCota\n0\t\t5\n56\t2,65\t6")), "distance_m", &[0.0, 1122.65]);
    }
    has(&read(FieldSheet, "Vazão (L/s);Sucção (mmHg)\n1;-100"), "suction_m", &[-1.359_51]);
    assert_eq!(read(Wells, "Estação;Diâmetro (m);Comprimento (m)\nC;2;450").unused, ["Comprimento (m)"]);
    assert_eq!(codes(&read(PumpCurve, "10 50 32 2,1\n20 46 54 2,5\n56 15 6,1")), ["guessed"]);
}
