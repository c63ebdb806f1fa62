"""Trade study: how many rotors, and how sure are we?"""

import streamlit as st

from mrwt_ui import blocks, sentences, state, trade_sentences
from mrwt_ui.views import trade

result = state.result()
top, study = st.container(), None

match blocks.open_tab("trade_tab", "Rotor count", "Uncertainty", "Map", "Break-even", "Optimiser"):
    case "Rotor count":
        study = trade.show_counts(result.design)
    case "Uncertainty":
        trade.show_uncertainty(result.design)
    case "Map":
        trade.show_map(result.design)
    case "Break-even":
        trade.show_break_even(result.design)
    case "Optimiser":
        trade.show_optimiser(result.design)

with top:
    if study and (study.sampled or study.finished):
        blocks.answer(trade_sentences.verdict(study))
        if figures := trade_sentences.headlines(study):
            blocks.figures(figures)
    else:
        blocks.answer(sentences.overview(result))
    blocks.notices(result)
