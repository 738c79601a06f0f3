<?php
/** Judges new comments through the form's hooks, without reading the form. */

add_action( 'pre_comment_on_post', fn( $id ) => 'Locked' === get_the_title( $id ) && wp_die( 'This post is locked.', 403 ) );
add_filter(
	'preprocess_comment',
	function ( $comment ) {
		if ( str_contains( $comment['comment_content'], 'rude' ) || 'Banned' === $comment['comment_author'] ) {
			wp_die( 'Not like that.', 403 );
		}
		return array( 'comment_content' => str_replace( 'darn', 'd**n', $comment['comment_content'] ) ) + $comment;
	}
);
add_filter( 'pre_comment_approved', fn( $approved, $comment ) => str_contains( $comment['comment_content'], 'poker' ) ? 'spam' : $approved, 10, 2 );
if ( test_setting( 'rawCaptcha' ) ) {
	add_action( 'pre_comment_on_post', fn() => filter_input( INPUT_POST, 'captcha' ) || wp_die( 'The captcha failed.', 403 ) );
}
if ( test_setting( 'withoutFormHooks' ) ) {
	add_filter( 'comment_elements_rest_form_hooks', '__return_false' );
}
add_action(
	'rest_api_init',
	fn() => register_rest_field(
		'comment',
		'rating',
		array(
			'update_callback' => fn( $value, $comment ) => add_comment_meta( $comment->comment_ID, 'test', $value ),
			'schema'          => array( 'type' => 'integer' ),
		)
	)
);
