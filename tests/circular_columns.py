"""The columns of the SNS v10 tables, in their real order, and their row counts in circular No. 3074."""

COLUMNS = {
    "notice": "ntc_id prov plan_id adm ntwk_org ntf_occurs ntf_rsn st_cur f_aa_type act_code d_rcv wic_no wic_part "
    "d_wic f_adm_proxi ntc_type adm_ref_id d_adm tgt_ntc_id f_int_ext d_st_cur st_prv d_upd f_basic f_spl "
    "spl_ntc_id ntwk_pack f_mod_type f_val_cat cmp_ntc_id f_cmp_str f_cmp_rec f_cmp_orb f_cmp_strp "
    "f_cmp_ngma f_cmp_hori f_cmp_elev f_cmp_pfd f_cmp_oper f_cfex f_val f_mod prov_desc f_partial_sup",
    "geo": "ntc_id sat_name long_nom tol_east tol_west inclin_exc long_orig",
    "non_geo": "ntc_id sat_name ref_body nbr_sat_nh nbr_sat_sh nbr_plane nbr_sat_td density avg_dist f_x_zone x_zone "
    "f_sdm f_constell multi_config_type nbr_config examset_type",
    "orbit": "ntc_id orb_id nbr_sat_pl act_code orbit_set_id right_asc inclin_ang prd_ddd prd_hh prd_mm apog_km "
    "perig_km perig_arg op_ht_km f_stn_keep f_alt_keep attch_alt apog_dist perig_dist rpt_prd_dd "
    "rpt_prd_hh rpt_prd_mm rpt_prd_ss f_precess precession long_asc keep_rnge f_sunsynch lt_type lt_ref "
    "f_inuse f_cmp_rec f_cmp_pha",
    "phase": "ntc_id orb_id orb_sat_id itu_sat_id act_code phase_ang f_res8 d_discontinued f_cmp_rec",
    "orbit_lnk": "ntc_id emi_rcp beam_name orb_id f_all_sat",
    "s_beam": "ntc_id emi_rcp beam_name beam_old f_steer gain gain_x beamlet bore_long bore_lat maj_axis min_axis "
    "orient pnt_acc rot_acc pattern_id freq_min freq_max sr_type act_code ang_alpha ang_beta "
    "attch_alpha_beta attch_e attch_elev pwr_max_4k pwr_avg_4k pwr_max_1m pwr_avg_1m prot_ratio "
    "f_fdg_reqd f_tx_vis tx_ang_min attch_pfd_steer f_pfd_steer_default f_co_change f_aggso_change "
    "f_e_change cmp_ntc_id cmp_beam f_cmp_str f_cmp_rec",
    "grp": "grp_id ntc_id emi_rcp beam_name noise_t d_rcv d_prot_eff d_reg_limit d_inuse f_biu fdg_reg fdg_plan "
    "fdg_tex area_no bdwdth freq_min freq_max polar_type polar_ang wic_no wic_part d_wic adm_resp op_agcy "
    "d_rcv_start prov plan_status reg_op_fr reg_op_to f_ap30b_art6 f_cost_rec sr_nbw page_no act_code "
    "prd_valid remark tgt_grp_id pwr_max bdwdth_aggr f_trp_band observ_cls d_upd st_cur d_st_cur "
    "fdg_observ spl_grp_id comment elev_min srv_code f_no_intfr plan_categ pfd_pk_7g ra_stn_type eirp_nom "
    "sensitivity d_inuse_submitted f_diff_reg_limit f_1143a d_first_ntf f_no_comment f_no_coord f_nfd_lnk "
    "prv_pub_grp_id f_sa_change f_fdg_reqd cmp_grp_id f_cmp_str f_cmp_rec f_cmp_freq f_cmp_emi f_cmp_eas "
    "f_cmp_prov f_cmp_sas f_cmp_gpub f_cmp_fdg",
    "emiss": "grp_id seq_no design_emi pep_max pwr_ds_max pep_min pwr_ds_min c_to_n pwr_ds_nbw pulse_length "
    "pulse_rep f_emi_type attch_pep attch_mpd attch_c2n pwr_ds_nbc f_cmp_rec",
    "assgn": "grp_id seq_no freq_sym freq_assgn freq_mhz f_cmp_rec",
    "srv_cls": "grp_id seq_no stn_cls nat_srv",
    "pub_ssn": "ntc_id seq_no ssn_ref ssn_no ssn_rev ssn_rev_no",
    "gpub": "grp_id seq_no pub_ref pub_no ssn_type ssn_rev ssn_rev_no wic_no d_wic",
    "c_pfd": "ntc_id seq_no freq_min freq_max pfd bdwdth ra_stn_type",
    "provn": "grp_id coord_prov agree_st seq_no coord_st adm ntwk_org ctry f_no_comment",
    "srs_ooak": "version_no version_no_sub d_create d_last_export comment",
}

ROW_COUNTS = {
    "notice": 196,
    "geo": 72,
    "non_geo": 112,
    "orbit": 11_221,
    "phase": 164_953,
    "orbit_lnk": 131_355,
    "s_beam": 2_304,
    "grp": 34_365,
    "emiss": 216_455,
    "assgn": 96_624,
    "srv_cls": 60_529,
    "pub_ssn": 225,
    "gpub": 70_681,
    "c_pfd": 119,
    "provn": 759_644,
    "srs_ooak": 1,
}
