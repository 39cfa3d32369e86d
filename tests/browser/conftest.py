from contextlib import ExitStack

import pytest

pytest.register_assert_rewrite("tests.browser.posts")

from tests.browser.posts import Post  # noqa: E402


@pytest.fixture
def take(browser):
    """`take(stack, post)` gives a Post. The test fails if its page had a script error."""
    with ExitStack() as cleanup:

        def take(stack, post, *more, **options):
            taken = Post(browser, stack, post, *more, **options)
            cleanup.callback(taken.close)
            return taken

        yield take
