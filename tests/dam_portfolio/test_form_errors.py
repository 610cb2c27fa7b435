def test_a_refused_form_leads_to_each_wrong_field(dams, analyst):
    typed = {"name": "Drain", "cost": "much", "edition": 0}
    text = analyst.post(f"/j/valley/dams/{dams['A1'].pk}/alternatives/new/", typed).text
    assert 'href="#id_cost">Capital cost</a>: Enter a number.' in text
    assert 'id="id_cost"' in text
    assert 'href="#id_name"' not in text
