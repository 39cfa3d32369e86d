from django.db import connection


def refusing_nul():
    """Inside this, SQLite fails at a NUL in a query, as PostgreSQL does."""

    def execute(run, sql, params, many, context):
        assert not any("\0" in str(each) for each in params or ()), sql
        return run(sql, params, many, context)

    return connection.execute_wrapper(execute)
