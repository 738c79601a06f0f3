<?php
/** Closes the REST API to guests, in the way that the setting `closedBy` names. The default is the handbook's. */

$test_refusal = fn( $result ) => is_user_logged_in() ? $result : new WP_Error( 'closed', 'Members only', array( 'status' => 401 ) );
$test_ways    = array(
	'authentication' => fn() => add_filter( 'rest_authentication_errors', $test_refusal ),
	'url'            => fn() => add_action( 'rest_api_init', fn() => str_contains( $_SERVER['REQUEST_URI'], '/wp-json/' ) && wp_die( 'Members only', 403 ), 200 ),
	'constant'       => fn() => add_filter( 'rest_pre_dispatch', fn( $result ) => defined( 'REST_REQUEST' ) ? $test_refusal( $result ) : $result ),
	'response'       => fn() => add_filter( 'rest_post_dispatch', fn() => new WP_REST_Response( array( 'code' => 'closed' ), 401 ) ),
	'output'         => fn() => add_filter( 'rest_pre_echo_response', fn() => array( 'code' => 'closed' ) ),
);
$test_ways[ test_setting( 'closedBy' ) ?? 'authentication' ]();
