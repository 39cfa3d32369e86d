from tests.log import like_the_orm


def test_plain_statements_do_what_the_orm_does(db):
    like_the_orm.compare()
