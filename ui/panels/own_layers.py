"""The visitor's grid and areas, which the Plan and Site pages share."""

from engine.siting.own_layers import OwnLayers

from ..state import visitor


def own_layers() -> OwnLayers:
    return visitor().layers


def set_own_layers(layers: OwnLayers) -> None:
    visitor().layers = layers
