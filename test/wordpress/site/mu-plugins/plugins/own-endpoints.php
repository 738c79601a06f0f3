<?php
/** Plays a site with its own admin-ajax handler and its own REST routes. */

function test_items( $comments ) {
	return wp_list_comments( array( 'style' => 'ol', 'echo' => false, 'per_page' => 0 ), $comments ) ?? '';
}

function test_ajax_comment() {
	check_ajax_referer( 'sample' );
	$comment = wp_handle_comment_submission( wp_unslash( $_POST ) );
	is_wp_error( $comment ) ? wp_send_json_error( $comment ) : wp_send_json_success( array( 'html' => test_items( array( $comment ) ) ) );
}
add_action( 'wp_ajax_sample_comment', 'test_ajax_comment' );
add_action( 'wp_ajax_nopriv_sample_comment', 'test_ajax_comment' );

add_action(
	'wp_loaded',
	fn() => isset( $_GET['test-nonce'] ) && exit( wp_create_nonce( $_GET['test-nonce'] ) )
);

add_action(
	'rest_api_init',
	function () {
		$list = function ( $request ) {
			$page = get_comments( array( 'post_id' => $request['post'], 'status' => 'approve', 'order' => 'ASC', 'hierarchical' => 'flat', 'number' => $request['per_page'], 'paged' => $request['page'] ) );
			return array( 'html' => test_items( $page ), 'count' => get_comments_number( $request['post'] ) );
		};
		$post = function ( $request ) {
			$comment = wp_handle_comment_submission( $request->get_body_params() );
			$failed  = is_wp_error( $comment );
			return array( 'success' => ! $failed, 'html' => $failed ? '' : test_items( array( $comment ) ), 'error' => $failed ? $comment->get_error_message() : '' );
		};
		foreach ( array( 'GET' => $list, 'POST' => $post ) as $method => $callback ) {
			register_rest_route( 'sample/v1', '/comments', array( 'methods' => $method, 'callback' => $callback, 'permission_callback' => '__return_true' ) );
		}
	}
);
