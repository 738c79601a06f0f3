<?php
/** Closes the REST API to guests. */

add_filter( 'rest_authentication_errors', fn( $result ) => is_user_logged_in() ? $result : new WP_Error( 'closed', 'Members only', array( 'status' => 401 ) ) );
