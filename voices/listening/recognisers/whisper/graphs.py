"""Whisper as two ONNX graphs with 8-bit weights.

The published exports take exactly 30 seconds and decode one sequence a row. This encoder takes any length,
and this decoder takes a tree of tokens, so that many transcripts share the work on what they have in common.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from onnx import TensorProto, helper, numpy_helper

from voices.listening.recognisers.whisper.weights import Weights

_HEAD = 64
"""The width of an attention head, in every size of the model."""


def encoder_graph(weights: Weights) -> bytes:
    """From a spectrogram and the padding, to the keys and values of its own layers and then the decoder's."""
    net = _Builder(weights)
    x = net.input("spectrogram", [1, None, None])
    for name, stride in (("encoder.conv1", 1), ("encoder.conv2", 2)):
        kernel = (weights[f"{name}.weight"], weights[f"{name}.bias"])
        x = net.gelu(net.op("Conv", x, *kernel, pads=[1, 1], strides=[stride]))
    x = net.op("Transpose", net.op("Squeeze", x, [0]))
    length = net.op("Shape", x, end=1)
    x = net.op("Add", x, net.op("Slice", weights["encoder.embed_positions.weight"], [0], length))
    outputs = []
    for layer in net.layers("encoder"):
        x, own = net.attend_to_self(x, layer)
        x = net.feed_forward(x, layer)
        outputs += own
    x = net.norm(x, "encoder.layer_norm")
    for layer in net.layers("decoder"):
        outputs += net.after_others(x, f"{layer}.encoder_attn")
    return net.finish(outputs)


def decoder_graph(weights: Weights) -> bytes:
    """From some new tokens to the log chances of what follows each, and the keys and values so far.

    The mask has a row for each new token, which is 0 for those that lead up to it, and very low elsewhere.
    """
    net = _Builder(weights)
    tokens, places, wanted = (
        net.input(name, [None], TensorProto.INT64) for name in ("tokens", "places", "wanted")
    )
    mask = net.input("mask", [None, None])
    sound = {layer: net.others(f"{layer}.encoder_attn") for layer in net.layers("decoder")}
    table, scales = _quantised(weights["decoder.embed_tokens.weight"])
    x = net.op("Cast", net.op("Gather", table, tokens), to=TensorProto.FLOAT)
    x = net.op("Mul", x, net.op("Gather", scales[:, None], tokens))
    x = net.op("Add", x, net.op("Gather", weights["decoder.embed_positions.weight"], places))
    outputs = []
    for layer, heard in sound.items():
        x, own = net.attend_to_self(x, layer, mask)
        x = net.attend(x, net.norm(x, f"{layer}.encoder_attn_layer_norm"), f"{layer}.encoder_attn", *heard)
        x = net.feed_forward(x, layer)
        outputs += own
    x = net.norm(net.op("Gather", x, wanted), "decoder.layer_norm")
    return net.finish([net.op("LogSoftmax", net.linear(x, "decoder.embed_tokens")), *outputs])


def _quantised(matrix: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    scales = np.abs(matrix).max(axis=1).clip(min=1e-8) / 127
    return np.rint(matrix / scales[:, None]).astype(np.int8), scales.astype(np.float32)


class _Builder:
    """Each method adds nodes, and returns the name of their result. A row is a frame or a token."""

    def __init__(self, weights: Weights) -> None:
        self._weights = weights
        self._graph = helper.make_graph([], "whisper", [], [])

    def layers(self, half: str) -> list[str]:
        count = sum(name.startswith(half) and name.endswith("fc1.weight") for name in self._weights)
        return [f"{half}.layers.{index}" for index in range(count)]

    def input(self, name: str, shape: list[int | None], kind: int = TensorProto.FLOAT) -> str:
        self._graph.input.append(helper.make_tensor_value_info(name, kind, shape))
        return name

    def op(self, kind: str, *inputs: Any, **attributes: Any) -> str:
        """An input is the name of a result, or else a constant."""
        name = f"node{len(self._graph.node)}"
        names = [one if isinstance(one, str) else self._constant(one) for one in inputs]
        self._graph.node.append(helper.make_node(kind, names, [name], **attributes))
        return name

    def norm(self, x: str, name: str) -> str:
        return self.op(
            "LayerNormalization", x, *(self._weights[f"{name}.{one}"] for one in ("weight", "bias"))
        )

    def gelu(self, x: str) -> str:
        return self.op("Gelu", x, domain="com.microsoft")

    def linear(self, x: str, name: str) -> str:
        """Rows are levelled, since the product gives all one 8-bit scale, and a few are huge."""
        matrix, scales = _quantised(self._weights[f"{name}.weight"])
        peaks = self.op("Add", self.op("ReduceMax", self.op("Abs", x), axes=[1]), np.float32(1e-8))
        x = self.op(
            "DynamicQuantizeMatMul", self.op("Div", x, peaks), matrix.T, scales, domain="com.microsoft"
        )
        x, bias = self.op("Mul", x, peaks), self._weights.get(f"{name}.bias")
        return x if bias is None else self.op("Add", x, bias)

    def others(self, name: str) -> list[str]:
        """Inputs for the keys and the values of rows that were worked out before."""
        heads = len(self._weights[f"{name}.k_proj.weight"]) // _HEAD
        shapes = {"keys": [heads, _HEAD, None], "values": [heads, None, _HEAD]}
        return [self.input(f"{name}.{half}", shape) for half, shape in shapes.items()]

    def after_others(self, x: str, name: str) -> list[str]:
        """The keys and the values of those rows, and then of these."""
        keys, values = self.others(name)
        return [
            self.op("Concat", keys, self._heads(x, f"{name}.k_proj", [1, 2, 0]), axis=2),
            self.op("Concat", values, self._heads(x, f"{name}.v_proj", [1, 0, 2]), axis=1),
        ]

    def attend_to_self(self, x: str, layer: str, mask: str = "") -> tuple[str, list[str]]:
        normal = self.norm(x, f"{layer}.self_attn_layer_norm")
        keys, values = own = self.after_others(normal, f"{layer}.self_attn")
        return self.attend(x, normal, f"{layer}.self_attn", keys, values, mask), own

    def attend(self, x: str, normal: str, name: str, keys: str, values: str, mask: str = "") -> str:
        queries = self.op("Mul", self._heads(normal, f"{name}.q_proj", [1, 0, 2]), np.float32(_HEAD**-0.5))
        scores = self.op("MatMul", queries, keys)
        mixed = self.op(
            "MatMul", self.op("Softmax", self.op("Add", scores, mask) if mask else scores), values
        )
        joined = self.op("Reshape", self.op("Transpose", mixed, perm=[1, 0, 2]), [0, -1])
        return self.op("Add", x, self.linear(joined, f"{name}.out_proj"))

    def feed_forward(self, x: str, layer: str) -> str:
        wide = self.gelu(self.linear(self.norm(x, f"{layer}.final_layer_norm"), f"{layer}.fc1"))
        return self.op("Add", x, self.linear(wide, f"{layer}.fc2"))

    def finish(self, outputs: list[str]) -> bytes:
        self._graph.output.extend(
            helper.make_tensor_value_info(one, TensorProto.FLOAT, None) for one in outputs
        )
        sets = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
        return bytes(helper.make_model(self._graph, opset_imports=sets, ir_version=8).SerializeToString())

    def _heads(self, x: str, name: str, order: list[int]) -> str:
        return self.op("Transpose", self.op("Reshape", self.linear(x, name), [0, -1, _HEAD]), perm=order)

    def _constant(self, value: Any) -> str:
        name = f"constant{len(self._graph.initializer)}"
        self._graph.initializer.append(numpy_helper.from_array(np.asarray(value), name))
        return name
