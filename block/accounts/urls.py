from django.urls import path

from block.accounts import (
    change_list,
    device_list,
    enrolling,
    feeder_list,
    first_administrator,
    signing_in,
    token_list,
)

urlpatterns = [
    path("sign-in/", signing_in.sign_in, name="sign_in"),
    path("account/", signing_in.own_secret, name="own_secret"),
    path("enrol/", enrolling.enrol, name="enrol"),
    path("first-administrator/<str:secret>/", first_administrator.create, name="first_admin"),
    path("setup/devices/", device_list.device_list, name="devices"),
    path("setup/devices/<int:device_id>/revoke/", device_list.revoke, name="revoke_device"),
    path("setup/tokens/", token_list.token_list, name="tokens"),
    path("setup/tokens/<int:token_id>/revoke/", token_list.revoke, name="revoke_token"),
    path("setup/feeders/", feeder_list.feeder_list, name="feeders"),
    path("setup/feeders/<int:feeder_id>/revoke/", feeder_list.revoke, name="revoke_feeder"),
    path("setup/changes/", change_list.change_list, name="changes"),
]
