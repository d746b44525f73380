"""The standard job beside the bare matrix products and max/min reductions that it performs.

    python -m benchmarks.bare

A copy of the solver and the sweep is loaded with those operations rewritten to be recorded. The record,
with its very arrays, is then played back alone, in turn with the job itself. It prints one line of JSON.
"""

import ast
import json
import operator
import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.machinery import SourceFileLoader
from typing import Any
from unittest import mock

import numpy as np

from benchmarks.decks import STANDARD_DECK, STANDARD_VEHICLE
from benchmarks.timing import side_by_side
from deckrate import envelope

_COPIED = ("deckrate.solver", "deckrate.traffic")
_RECORDED = {"matmul", "vecdot", "einsum", "max", "min", "argmax", "argmin", "accumulate"}


class _Recording(ast.NodeTransformer):
    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        if not isinstance(node.op, ast.MatMult):
            return node
        return ast.Call(
            ast.Name("_record", ast.Load()), [ast.Name("_product", ast.Load()), node.left, node.right], []
        )

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if not (isinstance(node.func, ast.Attribute) and node.func.attr in _RECORDED):
            return node
        return ast.Call(ast.Name("_record", ast.Load()), [node.func, *node.args], node.keywords)


def recorded_operations() -> list[Callable[[], Any]]:
    operations: list[Callable[[], Any]] = []
    plain = SourceFileLoader.exec_module

    def record(operation: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        operations.append(partial(operation, *arguments, **options))
        return operations[-1]()

    def load(loader: SourceFileLoader, module: Any) -> None:
        if not module.__name__.startswith(_COPIED):
            return plain(loader, module)
        tree = ast.fix_missing_locations(_Recording().visit(ast.parse(loader.get_data(loader.path))))
        vars(module).update(_record=record, _product=operator.matmul)
        exec(compile(tree, loader.path, "exec"), vars(module))

    with mock.patch.dict(sys.modules), mock.patch.object(SourceFileLoader, "exec_module", load):
        for name in [name for name in sys.modules if name.startswith(_COPIED)]:
            del sys.modules[name]
        for _ in range(2):  # the first run also builds the constants
            operations.clear()
            copied = import_module("deckrate.traffic.sweep").envelope(STANDARD_DECK, STANDARD_VEHICLE)
    np.testing.assert_array_equal(copied.maxima, envelope(STANDARD_DECK, STANDARD_VEHICLE).maxima)
    return operations


def measure() -> dict[str, Any]:
    operations = recorded_operations()

    def bare() -> None:
        for operation in operations:
            operation()

    seconds = side_by_side({"job": lambda: envelope(STANDARD_DECK, STANDARD_VEHICLE), "bare": bare}, 100)
    return {
        "operations": len(operations),
        "bare_ms": round(1000 * seconds["bare"], 2),
        "job_ms": round(1000 * seconds["job"], 2),
        "job_over_bare": round(seconds["job"] / seconds["bare"], 2),
    }


if __name__ == "__main__":
    print(json.dumps(measure()))
