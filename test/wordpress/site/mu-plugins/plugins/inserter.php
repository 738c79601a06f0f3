<?php
/** Inserts comments of its own before, during and after the visitor's. */

function test_insert_once( $value = null ) {
	static $done = array();
	$hook = current_filter();
	if ( isset( $_POST['comment_post_ID'] ) && ! isset( $done[ $hook ] ) ) {
		$done[ $hook ] = true;
		$fields        = array( 'comment_post_ID' => $_POST['comment_post_ID'], 'comment_author' => 'Sample bot', 'comment_author_email' => 'bot@example.com', 'comment_author_url' => '' );
		wp_new_comment( $fields + array( 'comment_content' => "From $hook" ) );
	}
	return $value;
}

foreach ( array( 'wp_loaded', 'pre_comment_on_post', 'comment_post', 'set_comment_cookies' ) as $test_hook ) {
	add_filter( $test_hook, 'test_insert_once' );
}
add_filter( 'preprocess_comment', fn( $data ) => 'Sample bot' === $data['comment_author'] ? $data : test_insert_once( $data ) );
