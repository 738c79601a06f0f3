<?php
/** Closes the REST API to guests: as the handbook does, or by the request's address. */

if ( test_setting( 'byAddress' ) ) {
	add_action( 'rest_api_init', fn() => str_contains( $_SERVER['REQUEST_URI'], '/wp-json/' ) && wp_die( 'Members only', 403 ), 200 );
	return;
}
add_filter( 'rest_authentication_errors', fn( $result ) => is_user_logged_in() ? $result : new WP_Error( 'closed', 'Members only', array( 'status' => 401 ) ) );
