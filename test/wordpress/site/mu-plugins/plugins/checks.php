<?php
/** Checks a comment in each of the ways that spam plugins do, and notes what it has seen in the post's meta. */

function test_note( $data, $note ) {
	add_post_meta( $data['comment_post_ID'], 'test_note', $note );
}

add_action( 'comment_form', fn() => print( '<input type="hidden" name="consent" value="1">' ) );
$test_checks = array(
	'keys'    => function ( $data ) {
		$keys = array_keys( $data );
		sort( $keys );
		test_note( $data, implode( ' ', $keys ) );
		return $data;
	},
	'consent' => function ( $data ) {
		if ( empty( $_POST['consent'] ) ) {
			test_note( $data, 'Blocked the address' );
			die( 'Tick the box.' );
		}
		return $data;
	},
	'whole'   => fn( $data ) => array_key_exists( 'consent', $_POST ) ? $data : wp_die( 'Tick the box.' ),
	'input'   => fn( $data ) => filter_input( INPUT_POST, 'consent' ) ? $data : wp_die( 'Tick the box.' ),
	'words'   => fn( $data ) => str_contains( $data['comment_content'], 'forbidden' ) ? wp_die( 'Mind your <b>words</b>.' ) : $data,
	'mask'    => fn( $data ) => array( 'comment_content' => str_replace( 'darn', 'd**n', $data['comment_content'] ) ) + $data,
	// A moderator acts while the check runs.
	'slow'    => function ( $data ) {
		global $wpdb;
		if ( str_contains( $data['comment_content'], 'meanwhile' ) ) {
			$wpdb->update( $wpdb->comments, array( 'comment_approved' => 'spam' ), array( 'comment_post_ID' => $data['comment_post_ID'] ) );
		}
		return $data;
	},
);
foreach ( $test_checks as $test_check ) {
	add_filter( 'preprocess_comment', $test_check );
}
add_filter( 'pre_comment_approved', fn( $status ) => isset( $_POST['consent'] ) ? $status : 'spam' );
add_filter( 'pre_comment_approved', fn( $status, $data ) => str_contains( $data['comment_content'], 'casino' ) ? 'spam' : $status, 10, 2 );
