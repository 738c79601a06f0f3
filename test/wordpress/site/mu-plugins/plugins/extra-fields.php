<?php
/** Requires a city, and keeps an uploaded file's contents with the comment. */

add_action( 'comment_form_after_fields', fn() => print( '<label>City <input name="city" required></label><label>File <input type="file" name="attachment"></label>' ) );
add_action( 'comment_form_after', fn() => print( '<script>document.getElementById("commentform").enctype = "multipart/form-data"</script>' ) );
add_action( 'pre_comment_on_post', fn() => $_POST['city'] || wp_die( 'Please name your <b>city</b>.' ) );
add_action(
	'comment_post',
	fn( $id ) => add_comment_meta( $id, 'test', $_POST['city'] . ':' . ( $_FILES['attachment']['size'] ? file_get_contents( $_FILES['attachment']['tmp_name'] ) : '' ) )
);
