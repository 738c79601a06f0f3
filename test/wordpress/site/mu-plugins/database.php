<?php
/** Lets a test read and write rows as they are stored, and ask for a request that only starts WordPress. */

add_action(
	'wp_loaded',
	function () {
		global $wpdb;
		if ( isset( $_GET['test-sql'] ) ) {
			$call = json_decode( file_get_contents( 'php://input' ), true );
			$rows = $wpdb->get_results( $call['values'] ? $wpdb->prepare( $call['statement'], $call['values'] ) : $call['statement'] );
			$wpdb->last_error ? wp_die( $wpdb->last_error ) : wp_send_json( $rows );
		}
		if ( isset( $_GET['test-trash'] ) ) {
			wp_send_json( wp_trash_comment( $_GET['test-trash'] ) );
		}
		if ( isset( $_GET['test-approve'] ) ) {
			wp_send_json( wp_set_comment_status( $_GET['test-approve'], 'approve' ) );
		}
		if ( isset( $_GET['test-start'] ) ) {
			exit( '{}' );
		}
	},
	PHP_INT_MAX
);
