"""check --application: each comparison fires where it should and stays quiet where it should, in many templates."""
import math
import random

from exhibits import (BLE, FCC_ID, FORMS, KEEP_20_CM, LEFT, LORA, POWER_TABLES, UP, WIFI, WIFI5, ApplicationTest,
                      Heading, PageBreak, Paragraph, Radio, Table, antenna_sheet, by_mode, density, description,
                      exclusion_report, field_report, grant, keys, letter, linear, manual, mpe_report, mpe_section,
                      notes, paper, radio_report, sar_report, stated)


def sound():
    return [mpe_report(WIFI, BLE), radio_report(WIFI, BLE), manual(), antenna_sheet((2440, 1.3), (5500, 6.2)),
            grant(WIFI, BLE), letter(), description()]


class Sorting(ApplicationTest):
    def test_each_kind_is_told_by_content_and_a_sound_application_is_quiet(self):
        for form in FORMS:
            with self.subTest(form):
                application = self.application(*sound(), form=form)
                self.assertEqual([each["kind"] for each in application["exhibits"]],
                                 ["exposure", "test_report", "manual", "antenna", "grant", "letter", "other"])
                self.assertEqual(application["fcc_id"], FCC_ID)
                self.assertEqual([radio["name"] for radio in application["radios"]], ["2.4 GHz WLAN", "Bluetooth"])
                self.assert_raises_only(application)
                self.assertEqual(application["gaps"], [])

    def test_a_test_report_may_hold_the_exposure_section(self):
        def with_section(evaluated):
            return radio_report(WIFI, closing=[PageBreak(), Heading("8 RF exposure"), *mpe_section([evaluated])])
        application = self.application(with_section(WIFI.but(dbm=12.5)), manual())
        self.assertEqual(application["exhibits"][0]["kind"], "test_report")
        self.assertEqual(stated(self.assert_raises_only(application, "warning power")), ["12.50", "17.26"])
        self.assert_raises_only(self.application(with_section(WIFI), manual()))


class Power(ApplicationTest):
    def test_every_template_is_read_and_no_limit_density_or_spurious_level_is_taken_for_a_power(self):
        for table in POWER_TABLES:
            for form in FORMS:
                with self.subTest(table=table.__name__, form=form):
                    report = radio_report(WIFI, BLE, table=table)
                    self.assert_raises_only(self.application(mpe_report(WIFI, BLE), report, form=form))
                    # The other radio's higher power must not cover for it.
                    understated = self.application(mpe_report(WIFI, BLE.but(dbm=3.1)), report, form=form)
                    finding = self.assert_raises_only(understated, "warning power")
                    self.assertEqual(finding["radio"], "Bluetooth")
                    self.assertAlmostEqual(finding["reworked"]["recomputed"], density(4.62, 1.3), delta=2e-6)

    def test_the_severity_follows_from_the_exposure_worked_again(self):
        generator = random.Random(14)
        for _ in range(12):
            evaluated = LORA.but(dbm=round(generator.uniform(22, 27), 2), dbi=7.5)
            tested = evaluated.but(dbm=round(evaluated.dbm + generator.uniform(0.1, 2.9), 2))
            expected = density(tested.dbm, 7.5)
            with self.subTest(tested=tested.dbm, evaluated=evaluated.dbm):
                finding = self.assert_raises_only(self.application(mpe_report(evaluated), radio_report(tested)),
                                                  "error power" if expected > 908.7 / 1500 else "warning power")
                self.assertAlmostEqual(finding["reworked"]["recomputed"], expected, places=6)

    def test_a_sum_that_then_fails_is_an_error(self):
        lora, wifi = LORA.but(dbm=27.1, dbi=5), WIFI.but(dbm=27.2, dbi=5)
        application = self.application(mpe_report(lora, wifi, together=True), radio_report(lora, wifi.but(dbm=29.4)))
        self.assertAlmostEqual(self.assert_raises_only(application, "error power")["reworked"]["recomputed"],
                               density(27.1, 5) / (908.7 / 1500) + density(29.4, 5), places=3)

    def test_an_exclusion_is_worked_again_by_its_own_method(self):
        finding = self.assert_raises_only(self.application(exclusion_report(BLE), radio_report(BLE.but(dbm=11.84))),
                                          "error power")
        self.assertAlmostEqual(finding["reworked"]["recomputed"], linear(11.84) / 5 * math.sqrt(2.44), places=4)

    def test_only_the_printed_rounding_is_allowed(self):
        # 0.0029 W is 2.85 to 2.95 mW, or 4.55 to 4.70 dBm.
        self.assert_raises_only(self.application(mpe_report(BLE.but(dbm=4.56)), grant(BLE)))
        finding = self.assert_raises_only(self.application(mpe_report(BLE.but(dbm=4.5)), grant(BLE)), "warning power")
        self.assertEqual(stated(finding), ["4.50", "0.0029"])

    def test_a_higher_evaluated_power_is_a_note(self):
        application = self.application(mpe_report(WIFI.but(dbm=19)), radio_report(WIFI))
        self.assert_raises_only(application)
        self.assertEqual(notes(application), ["power"])

    def test_peak_against_average_is_no_mismatch(self):
        peak = WIFI.but(dbm=24.35)
        both = radio_report(WIFI,
                            results=by_mode(peak, "Peak") + [Paragraph("For reference:")] + by_mode(WIFI, "Average"))
        self.assert_raises_only(self.application(mpe_report(WIFI), both, grant(peak)))
        finding = self.assert_raises_only(self.application(mpe_report(WIFI.but(dbm=16)), both), "warning power")
        self.assertEqual(stated(finding), ["16.00", "17.26"])
        only_peak = self.application(mpe_report(WIFI, power="Average power"), radio_report(peak, detector="Peak"))
        self.assert_raises_only(only_peak)
        self.assert_gap(only_peak, "may be a peak")
        self.assert_raises_only(
            self.application(mpe_report(WIFI, power="Peak power"), radio_report(peak, detector="Peak")),
            "warning power")

    def test_burst_against_frame_is_no_mismatch(self):
        burst = Radio("GSM 850", "GSM 850", (824.2, 836.6, 848.8), 32.47, 1.0)
        application = self.application(mpe_report(burst.but(dbm=23.44)), radio_report(burst))
        self.assert_raises_only(application)
        self.assert_gap(application, "for a burst")
        self.assert_raises_only(self.application(mpe_report(burst.but(dbm=20.5)), radio_report(burst)), "warning power")

    def test_a_radiated_power_is_held_against_power_and_gain(self):
        def with_eirp(dbm):
            return radio_report(LORA, results=[Table([["Frequency (MHz)", "EIRP (dBm)", "Limit (dBm)"]],
                                                     [["902.3", "18.02", "36.00"], ["908.7", dbm, "36.00"]])])
        self.assert_raises_only(self.application(mpe_report(LORA), with_eirp("20.34")))
        finding = self.assert_raises_only(self.application(mpe_report(LORA), with_eirp("21.70")), "warning power")
        self.assertAlmostEqual(finding["reworked"]["recomputed"], density(21.7, 0), places=3)

    def test_a_field_strength_is_a_power_and_its_harmonic_is_none(self):
        remote = Radio("Remote", "OOK", (433.92,) * 3, -9.23, 0)  # 86 dBµV/m at 3 m
        self.assert_raises_only(self.application(mpe_report(remote), field_report(433.92, 86)))
        self.assert_raises_only(self.application(mpe_report(remote), field_report(433.92, 89)), "warning power")


class Misleading(ApplicationTest):
    """What real exhibits print beside their figures."""

    def understated(self, report, form="txt"):
        self.assert_raises_only(self.application(mpe_report(BLE), report, form=form))
        application = self.application(mpe_report(BLE.but(dbm=3.1)), report, form=form)
        return stated(self.assert_raises_only(application, "warning power"))[1]

    def test_a_procedure_and_its_instruments_do_not_end_the_section_on_power(self):
        report = radio_report(
            BLE, results=[
                Heading("4.1 Test equipment"),
                Paragraph("Power meter, 10 dB attenuator"),
                Heading("4.2 Procedure"),
                Paragraph("1. Set RBW above the DTS bandwidth\n2. Span: three times the emission bandwidth"),
                Table([["Mode", "Frequency (MHz)", "Level (dBm)"]],
                      [["GFSK", str(mhz), f"{dbm:.2f}"] for mhz, dbm in BLE.rows()])
            ])
        for form in FORMS:
            with self.subTest(form):
                self.assertEqual(self.understated(report, form), "4.62")

    def test_data_rates_and_channel_numbers_in_a_header_are_no_powers_or_frequencies(self):
        for kind, numbers in {"rates": ["6.5", "19.5", "58.5"], "channels": ["18607", "18900", "19193"]}.items():
            header = [["Mode", "BW\n(MHz)", "Power (dBm)", LEFT, LEFT], [UP, UP, *numbers]]
            report = radio_report(
                BLE, results=[
                    Table(header, [["BLE 1M", "1", "4.21", "4.62", "3.89"], ["BLE 2M", "2", "4.11", "4.52", "3.79"]])
                ])
            for form in FORMS:
                with self.subTest(kind, form=form):
                    self.assert_raises_only(self.application(mpe_report(BLE), report, form=form))
            for form in ("ruled.pdf", "docx", "txt"):
                with self.subTest(kind, form=form):
                    self.assertEqual(self.understated(report, form), "4.62")

    def test_a_manuals_other_distances_are_not_from_the_body(self):
        for words in ("Keep the antenna 5 cm away from other antennas and 3 m from the user's television.",
                      "The sensor detects a human body within a distance of 10 cm of the antenna."):
            with self.subTest(words):
                self.assert_raises_only(self.application(mpe_report(WIFI), manual(f"{KEEP_20_CM} {words}")))

    def test_a_description_goes_on_after_an_emission_designator(self):
        report = radio_report(
            BLE, results=[Paragraph("See the description.")], rows=[("Emission designator", "1M05F1D"),
                                                                    ("Emission type", "F1D"),
                                                                    ("Power", "Conducted: 4.62 dBm")])
        self.assertEqual(self.understated(report), "4.62")

    def test_the_dipole_and_the_antenna_of_a_substitution_are_not_the_devices(self):
        report = radio_report(BLE, results=[
            Paragraph("The ERP is the EIRP less the antenna gain of a dipole, 2.15 dBi."),
            Table([["Frequency\n(MHz)", "Pol.", "S.G.\n(dBm)", "Ant. gain\n(dBi)", "EIRP\n(dBm)", "Limit\n(W)"]],
                  [["2440", "V", "-1.48", "7.40", "5.92", "4"], ["2440", "H", "-2.48", "7.40", "4.92", "4"]])])
        self.assertEqual(self.understated(report), "5.92")

    def test_a_grants_peak_and_radiated_power_are_not_a_sar_reports_average(self):
        for dbm, remark in ((24.1, "Output power is conducted."), (20.6, "Output power is EIRP.")):
            self.assert_raises_only(self.application(sar_report(0.412, 0.655), grant(WIFI.but(dbm=dbm), notes=remark)))

    def test_a_grant_is_read_through_the_specks_of_its_seal(self):
        self.file(mpe_report(WIFI.but(dbm=12)))
        self.write("filing/scan.txt", FORMS["txt"](grant(WIFI)).replace("2412.0 - 2462.0", "2412.0 -.,2462.0"))
        self.assert_raises_only(self.result("--application", "filing")["applications"][0], "warning power")

    def test_the_gain_of_a_band_that_is_not_used_is_no_mismatch(self):
        def sheet(gain):
            return paper(
                "Antenna Specification",
                keys(("Frequency range", "2400-2500 MHz, 5150-5850 MHz"), ("VSWR", "2.0"), ("Peak gain", gain)))
        self.assert_raises_only(self.application(mpe_report(WIFI), sheet("2.4G: 2.5 dBi, 5G: 5.3 dBi")))
        self.assert_raises_only(self.application(mpe_report(WIFI), sheet("2.4G: 3.5 dBi, 5G: 5.3 dBi")), "warning gain")
        self.assert_gap(self.application(mpe_report(WIFI), sheet("5.3 dBi")), "a band that the device does not use")

    def test_a_manual_of_artwork_may_give_the_distance_there(self):
        artwork = paper("User Manual", Paragraph("Press and hold the button."), PageBreak(), Paragraph("2"))
        application = self.application(mpe_report(WIFI), artwork)
        self.assert_raises_only(application)
        self.assert_gap(application, "on a page that was not read")

    def test_a_misquoted_measurement_under_a_sufficient_tune_up_is_a_note(self):
        report = paper(
            "SAR Test Exclusion Report", Paragraph("By KDB 447498 D01 v06, at a distance of 5 mm:"),
            Table([[
                "Mode", "Frequency\n(GHz)", "Conducted\npower (dBm)", "Tune-up\npower (dBm)", "Calculated\nvalue",
                "Limit"
            ]], [["BLE", "2.440", "3.17", "5.0", "0.988", "3.0"]]), Paragraph("SAR testing is not required."))
        (note,) = self.application(report, radio_report(BLE))["findings"]
        self.assertEqual((note["severity"], stated(note)), ("note", ["3.17", "4.62"]))


class Gain(ApplicationTest):
    def test_a_higher_gain_in_any_exhibit_is_found(self):
        for name, other in {"test report": radio_report(WIFI.but(dbi=5.15)),
                            "antenna sheet": antenna_sheet((2400, 4.4), (2450, 5.15), (5500, 7.3)),
                            "manual": manual(KEEP_20_CM + "\nThe antenna gain must not exceed 5.15 dBi."),
                            "grant": grant(WIFI, notes="The antenna gain must not exceed 5.15 dBi.")}.items():
            with self.subTest(name):
                finding = self.assert_raises_only(self.application(mpe_report(WIFI), other), "warning gain")
                self.assertEqual(stated(finding), ["2.50", "5.15"])
                self.assertIn(name, finding["message"])
                self.assertAlmostEqual(finding["reworked"]["recomputed"], density(17.26, 5.15), places=6)

    def test_a_gain_that_breaks_the_limit_is_an_error(self):
        self.assert_raises_only(self.application(mpe_report(WIFI), antenna_sheet((2400, 20.4), (2450, 21))),
                                "error gain")

    def test_each_band_has_its_own_gain(self):
        for form in FORMS:
            with self.subTest(form):
                report = radio_report(WIFI, WIFI5)
                self.assert_raises_only(self.application(mpe_report(WIFI, WIFI5), report, form=form))
                self.assert_raises_only(self.application(mpe_report(WIFI.but(dbi=2), WIFI5), report, form=form),
                                        "warning gain")

    def test_a_lower_gain_is_a_note(self):
        application = self.application(mpe_report(WIFI), radio_report(WIFI.but(dbi=1)))
        self.assert_raises_only(application)
        self.assertEqual(notes(application), ["gain"])

    def test_a_modules_grant_caps_the_gain(self):
        def module(cap):
            return grant(WIFI, fcc_id="2YYQB-M1", notes=f"Antenna gain must not exceed {cap} dBi.")
        self.assert_raises_only(self.application(mpe_report(WIFI), manual(), module("6.0")))
        self.assert_raises_only(self.application(mpe_report(WIFI), manual(), module("2.0")), "warning gain")


class Band(ApplicationTest):
    def test_a_tested_or_granted_radio_that_is_left_out_is_worked_on_its_own(self):
        for omitted in (BLE, WIFI5, LORA):
            for other in (radio_report(WIFI, omitted), grant(WIFI, omitted)):
                with self.subTest(radio=omitted.name, exhibit=other.title):
                    application = self.application(mpe_report(WIFI), other)
                    finding = self.assert_raises_only(application, "warning band")
                    gain = 0 if "GRANT" in other.title else omitted.dbi
                    self.assertAlmostEqual(finding["reworked"]["recomputed"] / density(omitted.dbm, gain), 1,
                                           delta=0.02)
                    self.assertEqual([radio["evaluated"] for radio in application["radios"]], [True, False])

    def test_one_that_would_need_a_sar_test_is_an_error(self):
        self.assert_raises_only(self.application(exclusion_report(BLE), radio_report(BLE, WIFI, detector="Average")),
                                "error band")

    def test_one_without_a_power_cannot_be_worked(self):
        finding = self.assert_raises_only(self.application(mpe_report(WIFI), field_report(13.56, 62.4)), "warning band")
        self.assertEqual((finding["radio"], finding["reworked"]), ("NFC", None))

    def test_receivers_and_bands_for_other_countries_need_no_evaluation(self):
        report = radio_report(LORA, rows=[("Receiving frequency", "1575.42 MHz"),
                                          ("Output power", "868.1 MHz: 13.9 dBm")])
        self.assert_raises_only(self.application(mpe_report(LORA), report))

    def test_a_weaker_radio_that_the_report_passes_over_in_words_is_a_note(self):
        report = mpe_report(WIFI, remark="Bluetooth and WLAN share one antenna, so only the worst case is shown.")
        application = self.application(report, radio_report(WIFI, BLE))
        self.assert_raises_only(application)
        self.assertEqual(notes(application), ["band"])


class Distance(ApplicationTest):
    WORN = "For body-worn operation, keep a separation distance of {} from your body to meet the RF exposure limits."

    def test_a_manual_that_allows_less_is_worked_as_portable(self):
        worn = manual(self.WORN.format("10 mm"))
        finding = self.assert_raises_only(self.application(mpe_report(WIFI), worn), "error distance")
        self.assertEqual(stated(finding), ["20", "10"])
        self.assertAlmostEqual(finding["reworked"]["recomputed"], linear(17.26) / 10 * math.sqrt(2.437), places=2)
        self.assert_raises_only(self.application(mpe_report(BLE), worn), "warning distance")

    def test_a_mobile_device_is_worked_again_at_the_shorter_distance(self):
        finding = self.assert_raises_only(self.application(mpe_report(WIFI, cm=35), manual()), "warning distance")
        self.assertAlmostEqual(finding["reworked"]["recomputed"], density(17.26, 2.5), places=6)

    def test_a_measured_sar_cannot_be_worked_for_another_distance(self):
        application = self.application(sar_report(0.412, 0.655), manual(self.WORN.format("5 mm")))
        self.assertIsNone(self.assert_raises_only(application, "warning distance")["reworked"])

    def test_a_mobile_devices_manual_must_give_a_distance(self):
        silent = manual("This equipment complies with FCC radiation exposure limits.")
        self.assert_raises_only(self.application(mpe_report(WIFI), silent), "warning distance")
        self.assert_raises_only(self.application(exclusion_report(BLE), silent))
        self.assert_gap(self.application(mpe_report(WIFI), letter()), "no exhibit is a manual")

    def test_portable_use_without_a_figure_counts_too(self):
        portable = manual("The device can be used in portable exposure condition without restriction.")
        self.assert_raises_only(self.application(mpe_report(WIFI), portable), "error distance")
        self.assert_raises_only(self.application(exclusion_report(BLE), portable))

    def test_the_same_distance_in_other_words_is_quiet(self):
        for words in (self.WORN.format("20 centimeters (7.8 inches)"), self.WORN.format("0.2 m"),
                      "To limit RF exposure, do not operate the antenna closer than 8 inches to any person.",
                      "Exposition aux radiations : gardez une distance de 20 cm entre le radiateur et votre corps."):
            with self.subTest(words):
                self.assert_raises_only(self.application(mpe_report(WIFI), manual(words)))
        self.assert_raises_only(self.application(exclusion_report(BLE), manual(self.WORN.format("0 mm"))))

    def test_a_greater_distance_is_a_note(self):
        self.assertEqual(notes(self.application(exclusion_report(BLE), manual())), ["distance"])


class Identity(ApplicationTest):
    def test_a_misprinted_or_foreign_id_in_the_exposure_report_is_found_once(self):
        for wrong in ("ZZXA-HB40", "2ZZXA-HB41", "2YYQB-LAMP7"):
            with self.subTest(wrong):
                application = self.application(mpe_report(WIFI, fcc_id=wrong), radio_report(WIFI), grant(WIFI))
                self.assertEqual(stated(self.assert_raises_only(application, "warning identity")), [wrong, FCC_ID])
                self.assertEqual(application["fcc_id"], FCC_ID)

    def test_a_modules_own_id_is_no_mismatch(self):
        module = radio_report(WIFI, fcc_id="2YYQB-M1", model="M1")
        application = self.application(mpe_report(WIFI), module, manual(KEEP_20_CM + "\nContains FCC ID: 2YYQB-M1"))
        self.assertEqual((application["findings"], application["fcc_id"]), ([], FCC_ID))

    def test_another_model_is_a_note(self):
        self.assertEqual(notes(self.application(mpe_report(WIFI, model="LAMP-7"), radio_report(WIFI))), ["identity"])
        self.assertEqual(notes(self.application(mpe_report(WIFI, model="HB-40X"), radio_report(WIFI))), [])


class Sar(ApplicationTest):
    def against(self, values):
        # The reported values are 0.519 and 0.825 W/kg.
        return self.application(sar_report(0.412, 0.655),
                                grant(WIFI, notes=f"The highest reported SAR values are {values}."))

    def test_a_grant_that_repeats_the_report_is_quiet(self):
        for values in ("0.52 W/kg and 0.82 W/kg", "0.52 and 0.83 W/kg", "0.825 W/kg; the limit is 1.6 W/kg"):
            with self.subTest(values):
                self.assert_raises_only(self.against(values))

    def test_a_value_that_the_report_lacks_is_found(self):
        self.assertEqual(stated(self.assert_raises_only(self.against("0.52 and 0.93 W/kg"), "warning sar")),
                         ["0.825", "0.93"])
        self.assert_raises_only(self.against("1.82 W/kg"), "error sar")

    def test_a_grant_that_misses_the_highest_is_found(self):
        self.assertEqual(stated(self.assert_raises_only(self.against("0.52 W/kg"), "warning sar")), ["0.825", "0.52"])


class Packs(ApplicationTest):
    def test_a_pack_may_allow_a_difference(self):
        self.write("lenient.toml", '[[comparison]]\nid = "application.power"\ntitle = "Power"\ncites = "House rule"\n'
                                   'compares = "power"\nagainst = ["test_report"]\nallowance_db = 0.5\n')
        for dbm, expected in ((17, []), (16.5, ["warning power"])):
            application = self.application(mpe_report(WIFI.but(dbm=dbm)), radio_report(WIFI),
                                           options=["--rules", "lenient.toml"])
            self.assert_raises_only(application, *expected)

    def test_a_mistake_in_a_comparison_is_named(self):
        self.write("bad.toml",
                   '[[comparison]]\nid = "x"\ntitle = "X"\ncites = "X"\ncompares = "power"\nagainst = ["menu"]\n')
        self.assertRegex(self.refusal("rules", "--rules", "bad.toml"), r"bad\.toml:6:.*'menu'")
