"""Which torques count."""

import numpy as np

from rcbatch.findings.batch import Batch, Loads
from rcbatch.mechanics.arrays import Mask
from rcbatch.model.sections import Section


def threshold_operands(section: Section) -> dict[str, float]:
    concrete, u_c = section.concrete, section.shape.polygon.length
    return {"A_c": section.A_c, "u_c": u_c, "f_ctm": concrete.f_ctm, "gamma_c": concrete.gamma_c}


def significant_torsion(batch: Batch, loads: Loads) -> Mask:
    if not (any_torque := np.abs(loads.T) > 0).any():
        return np.asarray(any_torque)
    return np.asarray(np.abs(loads.T) > batch.code.torsion.negligible(**threshold_operands(batch.section)))


def equilibrium_torsion(batch: Batch, loads: Loads) -> Mask:
    """The rows whose torque has to be carried."""
    return np.asarray(significant_torsion(batch, loads) & (batch.each("torsion") == "equilibrium")[loads.member])
