class Violation(AssertionError):
    pass


def require(truth, otherwise):
    if not truth:
        raise Violation(otherwise)
