-- What refreshes and ends a sign-in through the identity provider. Both are encrypted as the access token is.
ALTER TABLE desk_sessions
    ADD COLUMN sealed_id_token text,
    ADD COLUMN sealed_refresh_token text;
