"""Finds the misspelt codes that mypy lets through.

`state == "editted"` is a type error, but `state in ("editted", "invalid")`, `states - {"editted"}`
and `{"editted": 1}[state]` are not. Here mypy's types are held against the words beside them.
"""

from mypy import build, nodes, types
from mypy.modulefinder import BuildSource
from mypy.options import Options
from mypy.server.subexpr import get_subexpressions

_METHODS = {"get", "index", "count", "isdisjoint", "issubset", "issuperset", "intersection"}


def misspelt_in(sources, search_path, cache):
    """`sources` has the path and the text of each module, by its name."""
    options = Options()
    options.preserve_asts = options.export_types = options.ignore_missing_imports = True
    options.mypy_path, options.cache_dir = [str(search_path)], str(cache)
    options.python_executable = None  # libraries hold none of our codes, and are slow to read
    given = [BuildSource(str(path), name, text) for name, (path, text) in sources.items()]
    result = build.build(given, options)
    trees = [result.files[name] for name in sources]
    constants = {
        statement.lvalues[0].node: statement.rvalue
        for tree in trees
        for statement in tree.defs
        if isinstance(statement, nodes.AssignmentStmt)
        and isinstance(statement.lvalues[0], nodes.NameExpr)
    }
    return sorted(
        {
            (tree.fullname, typed.line, word)
            for tree in trees
            for expression in get_subexpressions(tree)
            for pair in _pairs_in(expression)
            for typed, written in (pair, pair[::-1])
            if len(codes := _codes_of(result.types.get(typed))) > 1
            and not _words_in(typed, {})
            and not _codes_of(result.types.get(written)) > codes
            for word in _words_in(written, constants) - codes
        }
    )


def _pairs_in(expression):
    match expression:
        case nodes.ComparisonExpr():
            return [(left, right) for _, left, right in expression.pairwise()]
        case nodes.OpExpr(op="-" | "&"):
            return [(expression.left, expression.right)]
        case nodes.IndexExpr():
            return [(expression.base, expression.index)]
        case nodes.CallExpr(callee=nodes.MemberExpr() as method) if method.name in _METHODS:
            return [(method.expr, argument) for argument in expression.args[:1]]
    return []


def _words_in(expression, constants):
    match expression:
        case nodes.StrExpr():
            return {expression.value}
        case nodes.TupleExpr() | nodes.SetExpr() | nodes.ListExpr():
            parts = expression.items
        case nodes.DictExpr():
            parts = [key for key, _ in expression.items]
        case nodes.ConditionalExpr():
            parts = expression.if_expr, expression.else_expr
        case nodes.NameExpr() if _is_untyped(expression.node):
            parts = [constants.get(expression.node)]
        case _:
            parts = ()
    return {word for part in parts for word in _words_in(part, constants)}


def _is_untyped(node):
    return isinstance(node, nodes.Var) and node.is_inferred


def _codes_of(kind):
    """Those of a closed type, or of the members or keys of a collection."""
    kind = types.get_proper_type(kind)
    if isinstance(kind, types.Instance) and kind.args:
        kind = kind.args[0]
    members = map(types.get_proper_type, types.flatten_nested_unions([kind] if kind else []))
    present = [member for member in members if not isinstance(member, types.NoneType)]
    is_closed = all(isinstance(m, types.LiteralType) and isinstance(m.value, str) for m in present)
    return {member.value for member in present} if is_closed else set()
